export { checkRow } from "./check";
export { addChunks, countChunks, solveChunk } from "./chunks";
export type { ChunkSums } from "./sums";
export { investorTable } from "./tables";
export { singleOf, withPopulation } from "./wrapper";
