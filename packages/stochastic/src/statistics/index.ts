export { normalCdf, normalQuantile } from "./normal";
export { type Estimate, estimateMean, mean, quantile, variance } from "./sample";
