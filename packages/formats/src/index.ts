export { readScenarioFile } from "./scenario/read";
export type { ScenarioFile, ScenarioVariant } from "./scenario/scenario";
