export type { ProcessKind } from "@hedgerow/solver/calibration";
export { MOST_BUNDLE_BYTES, type RunBundle, readBundle, writeBundle } from "./bundle/bundle";
export { type BundleComparison, compareWithBundle } from "./bundle/compare";
export { type Choice, FileError, type FileErrorCause, type Settlement } from "./file-error";
export {
  type InputFile,
  MOST_UNPACKED_BYTES,
  MOST_UPLOAD_BYTES,
  type OutputFile,
  pastedText,
  textFile,
} from "./files";
export { accountOf, factsOf } from "./fit/account";
export { type Calibration, calibrate, type FittedSeries, type FurtherFiles } from "./fit/calibrate";
export {
  calibrationChanges,
  calibrationErrors,
  carryErrors,
  correlationChanges,
  type FitTarget,
  fitTargetsOf,
  unitWarnings,
} from "./fit/targets";
export { parseReadOptions, type ReadOptions, valuesOfOption } from "./options";
export { type PopulationFile, type PopulationScenario, readPopulation } from "./population/read";
export { POPULATION_FORMATS, writePopulation } from "./population/write";
export { type OwnPricesFile, readOwnPrices } from "./prices/own-prices";
export { type IamcOptions, writeIamc } from "./report/iamc";
export { REPORT_FORMATS, type Report, type ReportFormat, writeReport } from "./report/report";
export { type LabelledResult, reportOfResults, tablesOf, writeResults } from "./report/results";
export { writeTree } from "./report/tree";
export type { TextOrigin } from "./scenario/model-text";
export { readScenarioFile, type ScenarioReadOptions } from "./scenario/read";
export type { ScenarioFile, ScenarioVariant } from "./scenario/scenario";
export { SCENARIO_FORMATS, type ScenarioFormat, writeScenarioFile } from "./scenario/write";
export { pointAt, pointsOf } from "./series/points";
export type { Block, Paper, TextStyle } from "./word/paper";
