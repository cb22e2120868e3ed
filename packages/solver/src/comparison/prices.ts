import { covarianceOfMeans, criticalValue, differenceOf, pairedErrors, type Result } from "./differences";
import { signOf } from "./measure";
import type { Interval, Measure } from "./types";

/** What a variant adds, and each path's part in the error of that where paths are paired. */
function purchaseOf(measure: Measure, baseline: Result, variant: Result) {
  const [change, cost] = [measure.key, "publicCost"].map((key) => differenceOf(baseline, variant, key)!);
  const [changeErrors, costErrors] = [measure.key, "publicCost"].map((key) =>
    pairedErrors(baseline, variant, key),
  );
  const sign = signOf(measure);
  const gain = sign * change!.value;
  const price = cost!.value / gain;
  const [gainError, costError] = [change!.methodError ?? 0, cost!.methodError ?? 0];
  return {
    gain,
    cost: cost!.value,
    price,
    /** How far the method's error can take the price, down and up. */
    below: price - Math.max(cost!.value - costError, 0) / (gain + gainError),
    above: (cost!.value + costError) / (gain - gainError) - price,
    paths: changeErrors &&
      costErrors && {
        gain: { ...changeErrors, errors: changeErrors.errors.map((error) => sign * error) },
        cost: costErrors,
      },
  };
}

type Purchase = ReturnType<typeof purchaseOf>;

/** It is bounded when the gain is beyond noise. */
function fiellerInterval({ gain, cost, paths }: Purchase): Interval | null {
  if (!paths) return null;
  const squared = criticalValue(Math.min(paths.cost.freedom, paths.gain.freedom)) ** 2;
  const a = gain ** 2 - squared * covarianceOfMeans(paths.gain, paths.gain);
  const b = gain * cost - squared * covarianceOfMeans(paths.gain, paths.cost);
  const c = cost ** 2 - squared * covarianceOfMeans(paths.cost, paths.cost);
  if (a <= 0) return null;
  const spread = Math.sqrt(Math.max(b * b - a * c, 0));
  return { low: (b - spread) / a, high: (b + spread) / a };
}

/** For the cost of a unit gained: Fieller's interval on paired paths, widened by the method's error. */
export function priceInterval(measure: Measure, baseline: Result, variant: Result): Interval | null {
  const purchase = purchaseOf(measure, baseline, variant);
  const { price, below, above } = purchase;
  const sampled = fiellerInterval(purchase);
  if (!sampled && above === 0) return null;
  return { low: (sampled?.low ?? price) - below, high: (sampled?.high ?? price) + above };
}

/** The 95 % margin of the gap between two prices on paired paths, by the delta method. */
function noiseBetween(...purchases: [Purchase, Purchase]): number {
  const [one, other] = purchases.map(({ gain, price, paths }) =>
    paths?.cost.errors.map((error, path) => (error - price * paths.gain.errors[path]!) / gain),
  );
  if (!one || !other) return 0;
  const { freedom } = purchases[0].paths!.gain;
  const gap = { errors: one.map((error, path) => error - other[path]!), freedom };
  return criticalValue(freedom) * Math.sqrt(covarianceOfMeans(gap, gap));
}

/** Whether noise and the method's error leave open that the dearer variant is no dearer per unit. */
export function pricesWithinError(
  measure: Measure,
  baseline: Result,
  cheaper: Result,
  dearer: Result,
): boolean {
  const [low, high] = [purchaseOf(measure, baseline, cheaper), purchaseOf(measure, baseline, dearer)];
  return high.price - low.price <= noiseBetween(low, high) + Math.hypot(low.above, high.below);
}
