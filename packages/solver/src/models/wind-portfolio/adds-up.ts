import type { AddsUp } from "../../contract";
import type { Figures } from "./report/metrics";

export const addsUp: AddsUp<keyof Figures> = {
  metrics: {
    breakEvenTariff: "mean",
    farmValue: "mean",
    uptake: "total",
    privateValue: "total",
    publicCost: "total",
    meanWait: "meanOfInvesting",
    terminalWealthSd: "none",
    annualReturn: "mean",
    peakInfrastructureShare: "mean",
    worstGap: "none",
  },
  series(key) {
    if (/^(?:publicCostByYear|wealth|farms|farmsInCountry\d+)$/.test(key)) return "total";
    return /^(?:bank|asset|infrastructure)Share\d*$/.test(key) ? "mean" : "none";
  },
};
