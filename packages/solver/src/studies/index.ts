export { type Suggestion, suggestRanges } from "./assumptions";
export { checkStudy } from "./check";
export {
  expectedPoints,
  needsMethodError,
  nextPoints,
  retellSweep,
  studyTables,
  summariseStudy,
} from "./planning";
export {
  type Evaluate,
  type Evaluation,
  evaluatePoint,
  type FailedPoint,
  type MetricEstimate,
  openPoint,
  type Point,
  pointKey,
  type SolvedPoint,
  toEvaluation,
} from "./points";
export { MOST_POINTS, type StudyRequest } from "./request";
export type * from "./robustness/summary";
export { runStudy, type StudyOptions } from "./run";
export type * from "./spec";
export type * from "./summary";
