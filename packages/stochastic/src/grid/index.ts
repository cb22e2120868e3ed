export * from "./certainty";
export * from "./lattice";
export { type MarkovGrid, markovGrid } from "./markov-grid";
export * from "./nodes";
export { shortfalls } from "./shortfall";
export * from "./stepper";
