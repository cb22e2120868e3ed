export type { Origin } from "./assumptions";
export type { Brief, BriefSection } from "./content";
export { type BriefLink, briefsByScenario, revokeBrief, urlOfBrief } from "./links";
export { type BriefDraft, type BriefPreview, draftOfBrief, previewBrief, publishBrief } from "./publishing";
export { readBrief } from "./reading";
