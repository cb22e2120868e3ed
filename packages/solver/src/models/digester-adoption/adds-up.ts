import type { AddsUp } from "../../contract";
import type { metrics } from "./metrics";

/** A row is a whole industry, and its count is the industry's cows. */
export const addsUp: AddsUp<keyof typeof metrics> = {
  metrics: {
    uptake: {
      as: "total",
      label: "Cows in dairies with a digester",
      unit: "head",
      help: "Each industry's cows, times the share of its dairies that has adopted by the last year.",
    },
    finalAdoptionWithoutLearning: "mean",
    publicCost: {
      as: "total",
      unit: "USD",
      help: "The present value of grants, payments and sharing costs, over all industries.",
    },
    meanWait: "meanOfInvesting",
    privateValue: {
      as: "total",
      unit: "USD",
      help: "Adopters' expected returns, environmental value included, less their own outlay, over all industries.",
    },
    finalAdoption: {
      as: "mean",
      help: "The share that has adopted by the last year, with industries weighted by their cows.",
    },
    marshallianTrigger: "mean",
    meanTrigger: "mean",
    valueOfWaiting: "mean",
  },
  series(key) {
    if (key === "publicCostByYear") return { as: "total", unit: "USD" };
    return key.startsWith("adoption") || key === "trigger" || key === "marshallianTrigger" ? "mean" : "none";
  },
  chance: "uptake",
  counted: "cows",
};
