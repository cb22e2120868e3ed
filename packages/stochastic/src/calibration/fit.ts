import { mean, variance } from "../statistics";

export type ProcessKind = "log-ou" | "gbm" | "ou";

interface Estimates<Kind extends ProcessKind, Name extends string> {
  process: Kind;
  /** Per year. */
  parameters: Record<Name, number>;
  standardErrors: Record<Name, number>;
  /** The pairs of consecutive prices that the fit rests on. */
  pairs: number;
}

interface Reverting {
  /** Dickey and Fuller's statistic: the further below zero, the less the prices look like a random walk. */
  unitRootStatistic: number;
}

export type Fit =
  | (Estimates<"log-ou", "logMean" | "reversion" | "volatility"> & Reverting)
  | (Estimates<"ou", "mean" | "reversion" | "volatility"> & Reverting)
  | Estimates<"gbm", "drift" | "volatility">;

export type Refusal =
  | { refusal: "too-short"; pairs: number; fewestPairs: number }
  | { refusal: "constant" }
  | { refusal: "no-mean-reversion" | "no-persistence"; slope: number };

const FEWEST_PAIRS = { "log-ou": 3, ou: 3, gbm: 2 };
/** A steady trend has a slope of 1, but for rounding. */
const HIGHEST_SLOPE = 1 - 1e-9;

/** Least squares on lagged levels, with standard errors by the delta method. */
function fitOu(before: number[], after: number[], step: number): Extract<Fit, { process: "ou" }> | Refusal {
  const pairs = before.length;
  const [meanBefore, meanAfter] = [mean(before), mean(after)];
  const sum = (term: (x: number, y: number) => number): number =>
    before.reduce((total, x, index) => total + term(x - meanBefore, after[index]! - meanAfter), 0);
  const spread = sum((x) => x * x);
  const slope = sum((x, y) => x * y) / spread;
  if (slope >= HIGHEST_SLOPE) return { refusal: "no-mean-reversion", slope };
  if (slope <= 0) return { refusal: "no-persistence", slope };

  const residualVariance = sum((x, y) => (y - slope * x) ** 2) / (pairs - 2);
  const slopeError = Math.sqrt(residualVariance / spread);
  const longRun = (meanAfter - slope * meanBefore) / (1 - slope);
  const reversion = -Math.log(slope) / step;
  const volatility = Math.sqrt((residualVariance * 2 * reversion) / (1 - slope ** 2));
  const logVolatilityBySlope = 1 / (2 * slope * Math.log(slope)) + slope / (1 - slope ** 2);
  return {
    process: "ou",
    parameters: { mean: longRun, reversion, volatility },
    standardErrors: {
      mean: Math.sqrt(residualVariance * (1 / pairs + (longRun - meanBefore) ** 2 / spread)) / (1 - slope),
      reversion: slopeError / (slope * step),
      volatility: volatility * Math.sqrt(1 / (2 * (pairs - 2)) + (logVolatilityBySlope * slopeError) ** 2),
    },
    pairs,
    unitRootStatistic: (slope - 1) / Math.max(slopeError, Number.EPSILON),
  };
}

/** The drift is that of the price, as in dP = drift P dt + volatility P dW, not that of its logarithm. */
function fitGbm(before: number[], after: number[], step: number): Fit {
  const returns = after.map((log, index) => log - before[index]!);
  const pairs = returns.length;
  const yearlyVariance = variance(returns) / step;
  const volatility = Math.sqrt(yearlyVariance);
  return {
    process: "gbm",
    parameters: { drift: mean(returns) / step + yearlyVariance / 2, volatility },
    standardErrors: {
      drift: Math.sqrt(yearlyVariance / (pairs * step) + yearlyVariance ** 2 / (2 * (pairs - 1))),
      volatility: volatility / Math.sqrt(2 * (pairs - 1)),
    },
    pairs,
  };
}

/** What the process moves: the price itself, or its logarithm. */
export const levelOf = (process: ProcessKind, price: number): number =>
  process === "ou" ? price : Math.log(price);

const ofLogarithms = ({ mean: logMean, ...rest }: Record<"mean" | "reversion" | "volatility", number>) => ({
  logMean,
  ...rest,
});

/** `spells` are runs of prices, `step` years apart, which must be positive unless the process is `ou`. No pair spans two spells. */
export function fitProcess(
  process: ProcessKind,
  spells: readonly (readonly number[])[],
  step: number,
): Fit | Refusal {
  const before = spells.flatMap((spell) => spell.slice(0, -1)).map((price) => levelOf(process, price));
  const after = spells.flatMap((spell) => spell.slice(1)).map((price) => levelOf(process, price));
  const fewestPairs = FEWEST_PAIRS[process];
  if (before.length < fewestPairs) return { refusal: "too-short", pairs: before.length, fewestPairs };
  if (process === "gbm") return fitGbm(before, after, step);
  if (before.every((level) => level === before[0])) return { refusal: "constant" };
  const fit = fitOu(before, after, step);
  if (process === "ou" || "refusal" in fit) return fit;
  return {
    ...fit,
    process,
    parameters: ofLogarithms(fit.parameters),
    standardErrors: ofLogarithms(fit.standardErrors),
  };
}
