import type { AddsUp } from "../../contract";
import type { metrics } from "./metrics";

/** The model is of one hectare, so a row's count is its hectares. */
export const addsUp: AddsUp<keyof typeof metrics> = {
  metrics: {
    npv: "mean",
    breakEvenGrant: "mean",
    riskNeutralNpv: "mean",
    breakEvenAnnualPayment: "mean",
    equivalentConstantLoading: "none",
    npvAtHighestLoading: "mean",
    uptake: { as: "total", unit: "ha", help: "All the hectares on which planting pays." },
    privateValue: {
      as: "total",
      unit: "EUR",
      help: "The value allowing for risk, over all hectares planted.",
    },
    publicCost: {
      as: "total",
      unit: "EUR",
      help: "The present value of the support at the risk-free rate, over all hectares planted.",
    },
  },
  series(key) {
    if (key === "publicCostByYear") return { as: "total", unit: "EUR" };
    return ["cumulativeValue", "expectedMargin", "certaintyEquivalent"].includes(key) ? "mean" : "none";
  },
  chance: "uptake",
  counted: "hectares",
};
