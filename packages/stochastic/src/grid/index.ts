export { type MarkovGrid, markovGrid } from "./markov-grid";
