export * from "./diffusion";
export { type PathSet, type Simulation, simulatePaths } from "./paths";
export { type Gbm, type LogOu, logMoments, type Moments, momentsAt, type Process } from "./process";
export * from "./regimes";
export * from "./walk";
