import { lowerFactor } from "./paths";

/** A Gaussian level, dX = (trend + reversion (target - X)) dt + volatility dW. The process is X or exp(X). */
export interface Diffusion {
  logarithmic: boolean;
  /** Of the process, not of its level. */
  start: number;
  trend: number;
  target: number;
  reversion: number;
  volatility: number;
}

/** Diffusions whose Brownian motions have these correlations, seen at equal steps. */
export interface JointLaw {
  diffusions: Diffusion[];
  correlation: number[][];
  stepLength: number;
  steps: number;
}

/** How far the mean level has moved by `time`. Counting from the start keeps the first value exact. */
export function meanShift({ logarithmic, start, trend, target, reversion }: Diffusion, time: number): number {
  return trend * time - Math.expm1(-reversion * time) * (target - (logarithmic ? Math.log(start) : start));
}

/** The process's value where its level lies `deviation` from the mean. */
export function valueAtDeviation(diffusion: Diffusion, time: number, deviation: number): number {
  const shift = meanShift(diffusion, time) + deviation;
  return diffusion.logarithmic ? diffusion.start * Math.exp(shift) : diffusion.start + shift;
}

export function deviationOfValue(diffusion: Diffusion, time: number, value: number): number {
  const shift = diffusion.logarithmic ? Math.log(value / diffusion.start) : value - diffusion.start;
  return shift - meanShift(diffusion, time);
}

export function levelCovariance(first: Diffusion, second: Diffusion, time: number): number {
  const decay = first.reversion + second.reversion;
  return first.volatility * second.volatility * (decay === 0 ? time : -Math.expm1(-decay * time) / decay);
}

export function levelDeviation(diffusion: Diffusion, time: number): number {
  return Math.sqrt(levelCovariance(diffusion, diffusion, time));
}

export function covarianceAt({ diffusions, correlation }: JointLaw, time: number): number[][] {
  return diffusions.map((first, row) =>
    diffusions.map((second, column) => correlation[row]![column]! * levelCovariance(first, second, time)),
  );
}

export function isCorrelationMatrix(matrix: number[][]): boolean {
  try {
    lowerFactor(matrix);
    return true;
  } catch {
    return false;
  }
}

/** How independent standard normal shocks make up the deviations after `time`: `[diffusion][shock]`. */
export function shockLoadings(law: JointLaw, time: number): number[][] {
  const covariance = covarianceAt(law, time);
  const scales = covariance.map((row, index) => Math.sqrt(row[index]!));
  const correlation = covariance.map((row, first) =>
    row.map((entry, second) => entry / (scales[first]! * scales[second]! || 1)),
  );
  return lowerFactor(correlation).map((row, index) => row.map((loading) => loading * scales[index]!));
}
