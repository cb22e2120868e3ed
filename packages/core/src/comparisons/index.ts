export { isApproximate } from "@hedgerow/solver/comparison";
export { type Comparison, getComparison, startComparison } from "./comparison";
export type { ComparedDesign, DesignState } from "./designs";
export { type Findings, measuresOf, type Overlay, readFindings, readOverlays } from "./findings";
export { getMetricRows, metricRowsByScenario } from "./metric-rows";
export { type Preview, solvePreview, tryModel } from "./previews";
export { comparisonReport } from "./report";
export { offerWhatIf, solveWhatIf } from "./what-if";
