export { factsOf, fitTargetsOf, pointsOf } from "@hedgerow/formats";
export { comparisonFormats, exportComparison, exportStudy, studyFormats } from "./analysis-export";
export { briefFormats, exportBrief } from "./brief-export";
export {
  applyCalibration,
  type PriceFit,
  previewCalibration,
  priceProcessesOf,
  type SeriesFit,
} from "./calibration";
export type { Download, DownloadFormat, DownloadOptions } from "./download";
export { exportModel, modelFormats } from "./model-export";
export {
  applyPopulation,
  exportPopulation,
  type PopulationPreview,
  populationFormats,
  previewPopulation,
} from "./population";
export { applyOwnPrices, previewOwnPrices } from "./prices";
export { exportRun, runFormats } from "./run-export";
export { exportScenario, scenarioFormats } from "./scenario-export";
export { importScenario, previewImport } from "./scenario-import";
