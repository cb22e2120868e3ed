import { findBox, sobolIndices } from "@hedgerow/stochastic/exploration";
import { changeBeyondRounding } from "../../comparison/rounding";
import type { ParameterLabel } from "../summary";
import { bestOf } from "./benefits";
import type { SolvedFuture } from "./futures";
import type { Importance, LosingBox } from "./summary";

/** Fewer futures than this explain nothing. */
export const FEWEST_TO_EXPLAIN = 16;
/** More than this move a box's edges too little for their time. */
const MOST_FOR_A_BOX = 2048;

/** `outputs` has a value or null for each future. */
export function explainVariance(
  assumptions: readonly ParameterLabel[],
  futures: readonly SolvedFuture[],
  outputs: readonly (number | null)[],
): { importance: Importance[]; explained: number } | null {
  const values = outputs.filter((output) => output !== null);
  if (values.length < FEWEST_TO_EXPLAIN) return null;
  const points = futures.filter((_, index) => outputs[index] !== null).map(({ chances }) => chances);
  const varies = values.some((value) => changeBeyondRounding(values[0]!, value) !== 0);
  const indices = varies ? sobolIndices(points, values) : undefined;
  const none = { value: 0, interval: { low: 0, high: 0 } };
  const importance = assumptions.map(({ path, label, unit }, input): Importance => {
    const { first = none, total = none } = indices?.inputs[input] ?? {};
    const intervals = { firstInterval: first.interval, totalInterval: total.interval };
    return { path, label, unit, first: first.value, total: total.value, ...intervals };
  });
  return { importance, explained: indices?.explained ?? 1 };
}

/** The number with the fewest digits that lies strictly between two others. */
function roundBetween(one: number, other: number): number {
  const middle = (one + other) / 2;
  const rounded = [1, 2, 3, 4, 5, 6, 7, 8].map((digits) => Number(middle.toPrecision(digits)));
  return rounded.find((value) => (value - one) * (value - other) < 0) ?? middle;
}

export function losesIn(benefits: readonly number[], design: number): boolean {
  return changeBeyondRounding(benefits[design]!, Math.max(...benefits)) > 0;
}

/** `benefits` has the designs' net benefits for each future. */
export function findLosingBox(
  assumptions: readonly ParameterLabel[],
  futures: readonly SolvedFuture[],
  benefits: readonly number[][],
  leader: number,
): Omit<LosingBox, "sentence"> | null {
  if (futures.length < FEWEST_TO_EXPLAIN) return null;
  const points = futures.slice(0, MOST_FOR_A_BOX).map(({ values }) => values);
  const lost = points.map((_, future) => losesIn(benefits[future]!, leader));
  const box = findBox(points, lost);
  if (!box) return null;

  const wins = benefits[0]!.map(() => 0);
  for (const [future, values] of points.entries()) {
    const isInside = box.limits.every(({ input, side, inside }) =>
      side === "above" ? values[input]! >= inside : values[input]! <= inside,
    );
    if (isInside && lost[future]) wins[bestOf(benefits[future]!)]!++;
  }
  const limits = assumptions.flatMap(({ path, label, unit }, input) => {
    const [above = null, below = null] = ["above", "below"].map((side) => {
      const limit = box.limits.find((candidate) => candidate.input === input && candidate.side === side);
      return limit && roundBetween(limit.inside, limit.outside);
    });
    return above === null && below === null ? [] : [{ path, label, unit, above, below }];
  });
  return { rival: bestOf(wins), limits, coverage: box.coverage, density: box.density };
}
