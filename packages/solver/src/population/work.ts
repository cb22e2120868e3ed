import { type Model, resolveParameters } from "../contract";
import { attempt, drawsOf, type JsonObject, populationOf, rowsOf, withoutPopulation } from "../parameters";
import { investorsOf, ownChanges } from "./investors";

const INVESTORS_SAMPLED = 8;
/** What it takes to resolve an investor and add them up, however quick their solve. */
const SECONDS_AN_INVESTOR = 0.0003;

/** The n-th of a sequence that fills 0 to 1 evenly, and falls in with no pattern of a table. */
export const goldenShare = (index: number): number => (0.5 + index * 0.6180339887498949) % 1;

export function sizeOf(values: JsonObject): number {
  const population = populationOf(values);
  return rowsOf(population).length * drawsOf(population);
}

/** The values of a few investors from all over the population, less any that are invalid. */
export function sampleInvestors(model: Model, values: JsonObject): JsonObject[] {
  const [size, investors, base] = [sizeOf(values), investorsOf(model, values), withoutPopulation(values)];
  return Array.from({ length: Math.min(size, INVESTORS_SAMPLED) }).flatMap((_, index) => {
    const place = size <= INVESTORS_SAMPLED ? index : Math.floor(goldenShare(index) * size);
    const { changes } = investors(place, place + 1)[0]!;
    const { value } = attempt(() => resolveParameters(model, base, changes));
    return value ? [value] : [];
  });
}

export function secondsAnInvestor(model: Model, values: JsonObject): number {
  const seconds = sampleInvestors(model, values).map((own) => model.estimateWork(own));
  return SECONDS_AN_INVESTOR + seconds.reduce((sum, each) => sum + each, 0) / Math.max(1, seconds.length);
}

/** At most this many are solved. Draws that happen to be equal are not looked for. */
export function countDifferent(values: JsonObject): number {
  const population = populationOf(values);
  if (population.spread.length > 0) return sizeOf(values);
  return new Set(rowsOf(population).map((row) => JSON.stringify(ownChanges(population, row)))).size;
}
