import type * as briefs from "@hedgerow/core/briefs";

export type Brief = briefs.Brief;
export type BriefLink = briefs.BriefLink;
export type BriefPreview = briefs.BriefPreview;
export type BriefDraft = briefs.BriefDraft;
export type BriefDesign = briefs.Brief["designs"][number];
