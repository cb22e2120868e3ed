import { mean, normalQuantile } from "@hedgerow/stochastic/statistics";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import type { Metric } from "../contract";
import { changeBeyondRounding } from "./rounding";
import type { Design, Difference } from "./types";

export type Result = Pick<Design["result"], "samples"> & {
  metrics: Pick<Metric, "key" | "value" | "standardError" | "methodError">[];
  /** Its method has an error, so a metric that states none is not exact. */
  approximate?: boolean;
};
type Sample = (number | null)[];

/** Each path's part in the error of a paired difference. They sum to 0. */
export interface PathErrors {
  errors: number[];
  freedom: number;
}

/** A result from an older engine may lack a metric. */
export function findMetric(result: Result, key: string): Result["metrics"][number] | undefined {
  return result.metrics.find((metric) => metric.key === key);
}

/** A simulated metric is let off: its standard error is the one that counts. */
export function lacksMethodError(result: Result, key: string): boolean {
  const metric = findMetric(result, key);
  return Boolean(result.approximate && metric && (metric.methodError ?? metric.standardError) === undefined);
}

export function criticalValue(freedom: number): number {
  return Number.isFinite(freedom) ? tQuantile(0.975, freedom) : normalQuantile(0.975);
}

function present(sample: Sample): number[] {
  return sample.filter((entry) => entry !== null);
}

/** A mean over the paths that have a value is a ratio, sum over count: this is its linearisation. */
function linearise(sample: Sample): PathErrors {
  const values = present(sample);
  const centre = mean(values);
  const weight = sample.length / values.length;
  return {
    errors: sample.map((entry) => (entry === null ? 0 : weight * (entry - centre))),
    freedom: values.length - 1,
  };
}

export function pairedErrors(baseline: Result, variant: Result, key: string): PathErrors | undefined {
  const [before, after] = [baseline.samples?.values[key], variant.samples?.values[key]];
  if (!before || !after || before.length !== after.length) return undefined;
  if (baseline.samples?.pairing !== variant.samples?.pairing) return undefined;
  const [first, second] = [linearise(before), linearise(after)];
  const freedom = Math.min(first.freedom, second.freedom);
  if (freedom < 1) return undefined;
  return { errors: second.errors.map((error, path) => error - first.errors[path]!), freedom };
}

export function covarianceOfMeans({ errors: first }: PathErrors, { errors: second }: PathErrors): number {
  const products = first.reduce((sum, error, path) => sum + error * second[path]!, 0);
  return products / (first.length * (first.length - 1));
}

/** Undefined for a simulated metric whose error is not known. An exact one has no variance. */
function ownError(result: Result, key: string): { variance: number; freedom: number } | undefined {
  const standardError = findMetric(result, key)?.standardError;
  const sample = result.samples?.values[key];
  const freedom = sample ? present(sample).length - 1 : Number.POSITIVE_INFINITY;
  if (sample && (standardError === undefined || freedom < 1)) return undefined;
  return { variance: (standardError ?? 0) ** 2, freedom };
}

interface Noise {
  basis: Difference["basis"];
  variance?: number;
  freedom?: number;
}

function noiseOf(baseline: Result, variant: Result, key: string): Noise {
  const paired = pairedErrors(baseline, variant, key);
  if (paired)
    return { basis: "paired", variance: covarianceOfMeans(paired, paired), freedom: paired.freedom };
  const [first, second] = [ownError(baseline, key), ownError(variant, key)];
  if (!first || !second) return { basis: "unknown" };
  if ([baseline, variant].every((result) => findMetric(result, key)!.standardError === undefined))
    return { basis: "exact" };
  // Welch and Satterthwaite's degrees of freedom.
  const variance = first.variance + second.variance;
  const freedom =
    variance ** 2 / (first.variance ** 2 / first.freedom + second.variance ** 2 / second.freedom);
  return { basis: "unpaired", variance, freedom };
}

export function differenceOf(baseline: Result, variant: Result, key: string): Difference | null {
  const [before, after] = [findMetric(baseline, key), findMetric(variant, key)];
  if (before?.value == null || after?.value == null) return null;
  const value = changeBeyondRounding(before.value, after.value);
  const beyondRounding = (error: number): number => changeBeyondRounding(value, value + error) && error;

  const { basis, variance, freedom } = noiseOf(baseline, variant, key);
  const standardError = variance === undefined ? null : beyondRounding(Math.sqrt(variance));
  const noise = standardError ? criticalValue(freedom!) * standardError : 0;

  const [first, second] = [before.methodError ?? 0, after.methodError ?? 0];
  // Equal values with equal errors are one and the same calculation, whose error cancels.
  const isSame = value === 0 && changeBeyondRounding(first, second) === 0;
  const known = first > 0 || second > 0;
  const methodError = known ? beyondRounding(isSame ? 0 : Math.hypot(first, second)) : null;

  const margin = noise + (methodError ?? 0);
  const unsimulated =
    lacksMethodError(baseline, key) || lacksMethodError(variant, key)
      ? "unknown"
      : known
        ? "method"
        : "exact";
  return {
    value,
    basis: basis === "exact" ? unsimulated : basis,
    standardError,
    methodError,
    interval: standardError === null && !known ? null : { low: value - margin, high: value + margin },
    withinNoise: margin > 0 && Math.abs(value) <= margin,
  };
}
