export type {
  FrontierDesign,
  FrontierFindings,
  SeekFindings,
  SensitivityFindings,
  SupplyFindings,
} from "@hedgerow/solver/studies";
export { exampleSweepsByScenario, type OfferedSweep, startExampleSweep } from "./examples";
export { cancelStudy, resumeStudy, setStudyArchived } from "./lifecycle";
export { getStudy, type Study, specOf, studiesById, studiesByScenario, watchStudy } from "./lookup";
export { type OfferedRange, offeredRanges } from "./offered-ranges";
export { changesFromScenario, pointsByStudy, type StudyPoint } from "./points";
export { studyReport } from "./report";
export type { RobustnessSummary } from "./robustness";
export { stalenessOfStudies } from "./staleness";
export { startStudy } from "./start";
export {
  frontierOfStudies,
  robustnessOfStudies,
  seekOfStudies,
  sensitivityOfStudies,
  supplyOfStudies,
  sweepOfStudies,
  tablesOfStudies,
} from "./summaries";
export type { SweepGrid } from "./sweep-grid";
