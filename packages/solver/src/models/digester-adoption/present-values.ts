import { createStream } from "@hedgerow/stochastic/random";
import { mean } from "@hedgerow/stochastic/statistics";
import type { RunContext } from "../../contract";
import type { Industry } from "./industry";
import type { Values } from "./parameters";

/** Eq. 9 for net revenue alone. A firm's certain return adds the same to both, so all firms share them. */
export interface PresentValues {
  now: Float64Array;
  aYearLater: Float64Array;
  /** The present value of a certain return of 1 a year. */
  annuity: number;
  /** The variance of `now - aYearLater`, in closed form. */
  exactVarianceOfChange: number;
}

const PATHS_BETWEEN_CHECKS = 10_000;

function simulate({ revenues }: Industry, values: Values, context: RunContext): PresentValues {
  const { discountRate, lifetime, iterations, seed } = values;
  const weights = Float64Array.from({ length: lifetime }, (_, year) => (1 + discountRate) ** -year);
  const stream = createStream(seed, "revenue");
  const draw = (): number => revenues[Math.floor(stream.uniform() * revenues.length)]!;
  const now = new Float64Array(iterations);
  const aYearLater = new Float64Array(iterations);
  for (let path = 0; path < iterations; path++) {
    if (path % PATHS_BETWEEN_CHECKS === 0) context.throwIfCancelled();
    let revenue = draw();
    for (let year = 0; year < lifetime; year++) {
      now[path]! += weights[year]! * revenue;
      revenue = draw();
      aYearLater[path]! += weights[year]! * revenue;
    }
  }

  const centre = mean(revenues);
  const revenueVariance = mean(revenues.map((revenue) => (revenue - centre) ** 2));
  let squaredWeights = 0;
  for (let year = 0; year <= lifetime; year++)
    squaredWeights += ((weights[year] ?? 0) - (weights[year - 1] ?? 0)) ** 2;
  return {
    now,
    aYearLater,
    annuity: weights.reduce((sum, weight) => sum + weight),
    exactVarianceOfChange: revenueVariance * squaredWeights,
  };
}

export function simulatePresentValues(
  industry: Industry,
  values: Values,
  context: RunContext,
): PresentValues {
  const { survey, meanRevenue, discountRate, lifetime, iterations, seed } = values;
  return context.memo(
    ["digester-adoption/present-values", survey, meanRevenue, discountRate, lifetime, iterations, seed],
    () => simulate(industry, values, context),
  );
}
