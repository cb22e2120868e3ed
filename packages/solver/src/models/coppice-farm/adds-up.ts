import type { AddsUp } from "../../contract";
import type { metrics } from "./report/metrics";

export const addsUp: AddsUp<keyof typeof metrics> = {
  metrics: {
    uptake: "total",
    gain: "total",
    publicCost: "total",
    plantingProbability: "mean",
    meanWait: "meanOfInvesting",
    privateValue: "total",
    setAsideDisplaced: "total",
    valueOfWaiting: "total",
    nowOrNeverGain: "total",
    nowOrNeverArea: "total",
    farmNpv: "total",
    noCoppiceNpv: "total",
    coppiceCashFlowNpv: "total",
    firstPlantingYear1: "mean",
    firstPlantingYear2: "mean",
    firstPlantingYear3: "mean",
    firstPlantingLater: "mean",
    meanCoppiceArea: "total",
    meanSetAsideArea: "total",
    meanBestCropArea: "total",
    meanOtherCropArea: "total",
  },
  series(key) {
    if (key === "firstPlanting") return "mean";
    return /^(?:publicCostByYear|coppiceArea|cropArea\d+|harvest)$/.test(key) ? "total" : "none";
  },
  chance: "plantingProbability",
  gain: "gain",
  counted: "farms",
};
