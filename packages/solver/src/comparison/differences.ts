import { mean, normalQuantile } from "@hedgerow/stochastic/statistics";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import type { Metric } from "../contract";
import { changeBeyondRounding } from "./rounding";
import type { Design, Difference, Interval } from "./types";

type Result = Design["result"];
type Sample = (number | null)[];

/** Each path's part in the error of a paired difference. They sum to 0. */
interface PathErrors {
  errors: number[];
  freedom: number;
}

/** A result from an older engine may lack a metric. */
export function findMetric(result: Result, key: string): Metric | undefined {
  return result.metrics.find((metric) => metric.key === key);
}

function criticalValue(freedom: number): number {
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

function pairedErrors(baseline: Result, variant: Result, key: string): PathErrors | undefined {
  const [before, after] = [baseline.samples?.values[key], variant.samples?.values[key]];
  if (!before || !after || before.length !== after.length) return undefined;
  if (baseline.samples?.pairing !== variant.samples?.pairing) return undefined;
  const [first, second] = [linearise(before), linearise(after)];
  const freedom = Math.min(first.freedom, second.freedom);
  if (freedom < 1) return undefined;
  return { errors: second.errors.map((error, path) => error - first.errors[path]!), freedom };
}

function covarianceOfMeans({ errors: first }: PathErrors, { errors: second }: PathErrors): number {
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

function withError(value: number, basis: Difference["basis"], variance: number, freedom: number): Difference {
  const standardError = changeBeyondRounding(value, value + Math.sqrt(variance)) && Math.sqrt(variance);
  const margin = standardError && criticalValue(freedom) * standardError;
  const interval = { low: value - margin, high: value + margin };
  return { value, basis, standardError, interval, withinNoise: margin > 0 && Math.abs(value) <= margin };
}

export function differenceOf(baseline: Result, variant: Result, key: string): Difference | null {
  const [before, after] = [findMetric(baseline, key), findMetric(variant, key)];
  if (before?.value == null || after?.value == null) return null;
  const value = changeBeyondRounding(before.value, after.value);

  const paired = pairedErrors(baseline, variant, key);
  if (paired) return withError(value, "paired", covarianceOfMeans(paired, paired), paired.freedom);

  const [first, second] = [ownError(baseline, key), ownError(variant, key)];
  const bare = { value, standardError: null, interval: null, withinNoise: false };
  if (!first || !second) return { ...bare, basis: "unknown" };
  if (before.standardError === undefined && after.standardError === undefined)
    return { ...bare, basis: "exact" };
  // Welch and Satterthwaite's degrees of freedom.
  const variance = first.variance + second.variance;
  const freedom =
    variance ** 2 / (first.variance ** 2 / first.freedom + second.variance ** 2 / second.freedom);
  return withError(value, "unpaired", variance, freedom);
}

/** Fieller's interval for additional cost over additional uptake. It is bounded when uptake rises beyond noise. */
export function costPerUptakeInterval(
  baseline: Result,
  variant: Result,
  added: { cost: number; uptake: number },
): Interval | null {
  const cost = pairedErrors(baseline, variant, "publicCost");
  const uptake = pairedErrors(baseline, variant, "uptake");
  if (!cost || !uptake) return null;
  const squared = criticalValue(Math.min(cost.freedom, uptake.freedom)) ** 2;
  const a = added.uptake ** 2 - squared * covarianceOfMeans(uptake, uptake);
  const b = added.uptake * added.cost - squared * covarianceOfMeans(uptake, cost);
  const c = added.cost ** 2 - squared * covarianceOfMeans(cost, cost);
  if (a <= 0) return null;
  const spread = Math.sqrt(Math.max(b * b - a * c, 0));
  return { low: (b - spread) / a, high: (b + spread) / a };
}

/** Whether paired paths cannot tell apart two variants' costs per additional uptake, by the delta method. */
export function costsPerUptakeWithinNoise(baseline: Result, first: Result, second: Result): boolean {
  const [one, other] = [first, second].map((variant) => {
    const cost = pairedErrors(baseline, variant, "publicCost");
    const uptake = pairedErrors(baseline, variant, "uptake");
    if (!cost || !uptake) return undefined;
    const added = differenceOf(baseline, variant, "uptake")!.value;
    const ratio = differenceOf(baseline, variant, "publicCost")!.value / added;
    const errors = cost.errors.map((error, path) => (error - ratio * uptake.errors[path]!) / added);
    return { ratio, errors, freedom: uptake.freedom };
  });
  if (!one || !other) return false;
  const gap = { errors: one.errors.map((error, path) => error - other.errors[path]!), freedom: one.freedom };
  return withError(one.ratio - other.ratio, "paired", covarianceOfMeans(gap, gap), gap.freedom).withinNoise;
}
