export { type PoolOptions, type SolveOptions, SolverPool } from "./pool";
export { serveModels } from "./tasks";
