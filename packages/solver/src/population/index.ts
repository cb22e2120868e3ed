export { checkRow } from "./check";
export { addChunks, countChunks, solveChunk } from "./chunks";
export type { ChunkSums } from "./sums";
export { type SupplySlice, type SupplySums, solveSupply } from "./supply";
export { investorTable } from "./tables";
export { singleOf, withPopulation } from "./wrapper";
