import { createSobol } from "@hedgerow/stochastic/sampling";
import { signOf } from "../../comparison/measure";
import { changeBeyondRounding } from "../../comparison/rounding";
import type { Measure } from "../../comparison/types";
import { inSentence } from "../../comparison/wording";
import { type ParameterChange, quantileOf } from "../../parameters";
import { errorAt, valueAt } from "../points";
import type { RobustnessSpec } from "../spec";
import { parameterAt, type Study } from "../study";
import type { FailedFuture } from "./summary";

export interface Future {
  /** Its place in the unit cube, and the assumptions' values there. */
  chances: number[];
  values: number[];
  /** For each design, the baseline first. */
  points: ParameterChange[][];
}

export interface SolvedFuture extends Future {
  /** For each design, against the baseline. A gain is a change in the measure for the better. */
  gains: number[];
  costs: number[];
  /** The baseline's value of the study's `metric`, or of its measure. */
  watched: number | null;
}

/** A variant lies over a future as it does over its scenario, so it may fix an assumption. */
export function drawFutures(study: Study, { ranges, variants, samples, seed }: RobustnessSpec): Future[] {
  const sobol = createSobol(ranges.length, seed);
  const quantiles = ranges.map((range) => quantileOf(parameterAt(study, range.path), range));
  return Array.from({ length: samples }, (_, index) => {
    const chances = sobol(index);
    const values = chances.map((chance, input) => quantiles[input]!(chance));
    const drawn = ranges.map(({ path }, input) => ({ path, value: values[input]! }));
    return { chances, values, points: [drawn, ...variants.map(({ changes }) => [...drawn, ...changes])] };
  });
}

/** A future counts once all its designs are in, and fails if any of them does, so designs meet the same futures. */
export function readFutures(
  study: Study,
  futures: readonly Future[],
  measure: Measure,
  metric: string,
): { solved: SolvedFuture[]; failed: FailedFuture[] } {
  const solved: SolvedFuture[] = [];
  const failed: FailedFuture[] = [];
  for (const future of futures) {
    const evaluations = future.points.map(study.evaluationOf);
    if (evaluations.includes(undefined)) continue;
    const [levels, costs] = [measure.key, "publicCost"].map((key) =>
      evaluations.flatMap((evaluation) => valueAt(evaluation, key) ?? []),
    ) as [number[], number[]];
    if (Math.min(levels.length, costs.length) < evaluations.length) {
      const error = evaluations.map((evaluation) => errorAt(evaluation).error).find(Boolean);
      const lacking = levels.length < evaluations.length ? inSentence(measure.label) : "public cost";
      failed.push({ values: future.values, reason: error ?? `A design has no value for ${lacking}.` });
      continue;
    }
    solved.push({
      ...future,
      gains: levels.map((level) => signOf(measure) * changeBeyondRounding(levels[0]!, level) + 0),
      costs: costs.map((cost) => changeBeyondRounding(costs[0]!, cost)),
      watched: valueAt(evaluations[0], metric),
    });
  }
  return { solved, failed };
}
