export * from "./certainty";
export * from "./lattice";
export { type MarkovGrid, markovGrid } from "./markov-grid";
export { shortfalls } from "./shortfall";
export * from "./stepper";
export * from "./nodes";
