export { type PoolOptions, type SolveOptions, SolverPool } from "./pool";
