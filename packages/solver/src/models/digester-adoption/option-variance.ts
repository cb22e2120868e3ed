import type { RunContext } from "../../contract";
import { certainReturns, type Industry, industryKey } from "./industry";
import type { Values } from "./parameters";
import { type PresentValues, simulatePresentValues } from "./present-values";

export interface OptionVariances {
  /** Eq. 12, for each firm. */
  byFirm: Float64Array;
  /** Versions of `byFirm` that scatter around it as much as another seed would. Empty if nothing is known of that. */
  replicates: Float64Array[];
  /** Pairs of a firm and a path with a present value of 0 or less, which has no logarithm. */
  discardedDraws: number;
}

export const BATCHES = 20;

/** The count, sum and sum of squares of a batch of draws. */
interface Sums {
  count: number;
  sum: number;
  squares: number;
}

function sumLogChanges(
  { now, aYearLater }: PresentValues,
  certainValue: number,
  from: number,
  to: number,
): Sums {
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let path = from; path < to; path++) {
    const first = now[path]! + certainValue;
    const second = aYearLater[path]! + certainValue;
    if (first <= 0 || second <= 0) continue;
    const change = Math.log(first / second);
    count++;
    sum += change;
    squares += change * change;
  }
  return { count, sum, squares };
}

function sumChanges({ now, aYearLater }: PresentValues, from: number, to: number): Sums {
  const sums = { count: to - from, sum: 0, squares: 0 };
  for (let path = from; path < to; path++) {
    const change = now[path]! - aYearLater[path]!;
    sums.sum += change;
    sums.squares += change * change;
  }
  return sums;
}

/**
 * The variance of all the draws, then one replicate for each batch. A batch errs √batches times as much as
 * the whole, so its deviation shrinks by that: adoption is too far from linear to be run on raw batches.
 */
function varianceWithReplicates(batches: Sums[]): number[] {
  const total = (part: keyof Sums): number => batches.reduce((sum, batch) => sum + batch[part], 0);
  const draws = total("count");
  if (draws < 2) return new Array<number>(batches.length + 1).fill(0);
  const centre = total("sum") / draws;
  const spread = (sums: Sums): number =>
    Math.max((sums.squares - 2 * centre * sums.sum) / sums.count + centre ** 2, 0);
  const whole = spread({ count: draws, sum: total("sum"), squares: total("squares") });
  const shrink = Math.sqrt(batches.length);
  return [
    whole,
    ...batches.map((batch) => (batch.count === 0 ? whole : whole + (spread(batch) - whole) / shrink)),
  ];
}

function estimate(industry: Industry, values: Values, context: RunContext): OptionVariances {
  const { firms, iterations } = values;
  context.progress(0.05, "Simulating revenues");
  const presentValues = simulatePresentValues(industry, values, context);
  const batches = Math.min(BATCHES, iterations);
  const edge = (batch: number): number => Math.floor((batch * iterations) / batches);
  const inBatches = (sumUp: (from: number, to: number) => Sums): Sums[] =>
    Array.from({ length: batches }, (_, batch) => sumUp(edge(batch), edge(batch + 1)));

  // A control variate: draws that overstate the variance of the plain change overstate that of its log alike.
  const corrections = varianceWithReplicates(
    inBatches((from, to) => sumChanges(presentValues, from, to)),
  ).map((simulated) => (simulated > 0 ? presentValues.exactVarianceOfChange / simulated : 1));

  const versions = corrections.map(() => new Float64Array(firms));
  const returns = certainReturns(industry, values);
  let discardedDraws = 0;
  let sums: Sums[] = [];
  for (let firm = 0; firm < firms; firm++) {
    context.progress(0.1 + (0.8 * firm) / firms, "Measuring each dairy's risk");
    const certainValue = returns[firm]! * presentValues.annuity;
    if (returns[firm] !== returns[firm - 1])
      sums = inBatches((from, to) => sumLogChanges(presentValues, certainValue, from, to));
    discardedDraws += sums.reduce((left, batch) => left - batch.count, iterations);
    varianceWithReplicates(sums).forEach((variance, version) => {
      versions[version]![firm] = variance * corrections[version]!;
    });
  }
  return { byFirm: versions[0]!, replicates: batches > 1 ? versions.slice(1) : [], discardedDraws };
}

export function optionVariancesOf(industry: Industry, values: Values, context: RunContext): OptionVariances {
  const { optionVariance, firms, environmentalScale, policy, discountRate, lifetime, iterations, seed } =
    values;
  if (optionVariance !== null) {
    return { byFirm: new Float64Array(firms).fill(optionVariance), replicates: [], discardedDraws: 0 };
  }
  const settings = [environmentalScale, policy.annualPayment, discountRate, lifetime, iterations, seed];
  return context.memo(["digester-adoption/variances", industryKey(values), settings], () =>
    estimate(industry, values, context),
  );
}
