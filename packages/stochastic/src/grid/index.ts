export { type MarkovGrid, markovGrid } from "./markov-grid";
export * from "./certainty";
export * from "./lattice";
export * from "./stepper";
