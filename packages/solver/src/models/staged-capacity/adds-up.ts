import type { AddsUp } from "../../contract";
import type { metrics } from "./metrics";

export const addsUp: AddsUp<keyof typeof metrics> = {
  metrics: {
    twoStageValue: "total",
    oneStageValue: "total",
    stagingGain: "mean",
    uptake: "total",
    privateValue: "total",
    publicCost: "total",
    meanWait: "meanOfInvesting",
    buildProbability: "mean",
    firstCapacity: "meanOfInvesting",
    perpetualTrigger: "none",
    perpetualCapacity: "none",
    perpetualValue: "total",
  },
  series(key) {
    if (/^(?:publicCostByYear|(?:one|two)StageCapacity)$/.test(key)) return "total";
    return key.endsWith("FirstYear") ? "mean" : "none";
  },
  chance: "buildProbability",
  counted: "sites",
};
