import { LRUCache } from "lru-cache";
import { stringify } from "safe-stable-stringify";
import type { Model, ModelOutput, RunContext } from "../contract";
import type { JsonObject } from "../parameters";

const MOST_BYTES = 48 * 2 ** 20;
/** For an output's metrics, words and hints. */
const BYTES_AN_OUTPUT = 6000;

/** One for each memo, so it lives as long as the thread's draws and trees do. */
const caches = new WeakMap<RunContext["memo"], LRUCache<string, ModelOutput>>();
/** Two texts with one id may differ in their labels. */
const numbers = new WeakMap<Model, number>();
let modelsSeen = 0;

function bytesOf({ series, samples }: ModelOutput, key: string): number {
  const lists = [...series.flatMap(({ x, y }) => [x, y]), ...Object.values(samples?.values ?? {})];
  return lists.reduce((sum, { length }) => sum + 16 * length, BYTES_AN_OUTPUT + 2 * key.length);
}

/**
 * Runs one investor of many, unless this thread has lately. A study of one group's lever, or a variant that rows hide,
 * then solves only the investors whom it reaches. Nobody may change the output.
 */
export async function runRemembered(
  model: Model,
  values: JsonObject,
  context: RunContext,
): Promise<ModelOutput> {
  const { memo, figuresOnly = false, skipMethodError = false } = context;
  if (!caches.has(memo)) caches.set(memo, new LRUCache({ maxSize: MOST_BYTES, sizeCalculation: bytesOf }));
  if (!numbers.has(model)) numbers.set(model, modelsSeen++);
  const key = stringify([numbers.get(model), figuresOnly, skipMethodError, values]);
  const known = caches.get(memo)!.get(key);
  if (known) return known;
  const { tables, tree, decisions, ...output } = await model.run(values, context);
  caches.get(memo)!.set(key, output);
  return output;
}
