import { type Model, type ModelResult, type RunContext, solve } from "../contract";
import { hasPopulation, type JsonObject } from "../parameters";
import { cutsOf, planPopulation } from "./plan";
import { reportPopulation } from "./report";
import { runChunk } from "./run";
import { addSums, type ChunkSums, emptySums } from "./sums";
import { countDifferent } from "./work";
import { singleOf } from "./wrapper";

/**
 * Into how many chunks a run divides, each of which any worker can solve. With 1, solve the run as it is. To be quick
 * it draws nobody, so where draws turn out equal the last chunks are empty.
 */
export function countChunks(model: Model, values: JsonObject): number {
  if (!hasPopulation(values)) return 1;
  const { piece, chunk } = cutsOf(singleOf(model), values);
  return Math.ceil(countDifferent(values) / (piece * chunk));
}

/** Throws an InputError that names the investors who cannot be solved. */
export function solveChunk(
  model: Model,
  values: JsonObject,
  index: number,
  context: RunContext,
): Promise<ChunkSums> {
  const pieces = planPopulation(singleOf(model), values).chunks[index] ?? [];
  const size = pieces.flat().length;
  return runChunk(singleOf(model), values, pieces, context, (done) => context.progress(done / size));
}

/** From all the chunks in their order, which it uses up: the very result that solving the run in one go gives. */
export function addChunks(model: Model, values: JsonObject, chunks: ChunkSums[]): Promise<ModelResult> {
  const single = singleOf(model);
  const sums = chunks.reduce((sum, chunk) => addSums(sum, chunk), emptySums());
  return solve(
    { ...model, run: () => reportPopulation(single, values, planPopulation(single, values), sums) },
    values,
  );
}
