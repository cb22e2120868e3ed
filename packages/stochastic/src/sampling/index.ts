export { type Bounds, cutQuantile, type Distribution } from "./distributions";
export { createSobol, MOST_SOBOL_DIMENSIONS } from "./sobol";
