export { comparisonFormats, exportComparison, exportStudy, studyFormats } from "./analysis-export";
export type { Download, DownloadFormat, DownloadOptions } from "./download";
export {
  applyCalibration,
  applyOwnPrices,
  type PriceFit,
  previewCalibration,
  previewOwnPrices,
} from "./prices";
export { exportRun, runFormats } from "./run-export";
export { exportScenario, scenarioFormats } from "./scenario-export";
export { importScenario, previewImport } from "./scenario-import";
