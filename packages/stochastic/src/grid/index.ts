export * from "./certainty";
export * from "./lattice";
export { type MarkovGrid, markovGrid } from "./markov-grid";
export * from "./stepper";
export { shortfalls } from "./shortfall";
