import type { Model } from "../contract";
import { isFraction } from "../parameters";
import { costPerUptakeInterval, costsPerUptakeWithinNoise, differenceOf, findMetric } from "./differences";
import { changeBeyondRounding } from "./rounding";
import type { Design, Difference, Effect, Verdict } from "./types";

/** An effect before it is put into words. */
export type MeasuredEffect = Omit<Effect, "sentence"> & {
  uptake: { before: number; after: number };
  result: Design["result"];
};

const VERDICT_LABELS: Record<Verdict, string> = {
  "more-for-more": "More uptake at a higher cost",
  "more-at-no-cost": "More at no cost",
  "more-for-less": "More for less",
  "same-for-less": "The same for less",
  "costs-more-for-no-more": "Costs more for no more",
  "saves-money-loses-uptake": "Saves money but loses uptake",
  "less-at-same-cost": "Loses uptake and saves nothing",
  "less-for-more": "Costs more and loses uptake",
  "no-effect": "No effect",
  "within-noise": "Within noise",
  undetermined: "Cannot be compared",
};

/** By whether uptake, and then cost, falls, stays or rises. */
const VERDICTS: Verdict[][] = [
  ["saves-money-loses-uptake", "less-at-same-cost", "less-for-more"],
  ["same-for-less", "no-effect", "costs-more-for-no-more"],
  ["more-for-less", "more-at-no-cost", "more-for-more"],
];

export function signBeyondNoise(difference: Difference | null): number {
  return !difference || difference.withinNoise ? 0 : Math.sign(difference.value);
}

function judge(uptake: Difference | null, cost: Difference | null): Verdict {
  if (!uptake || !cost) return "undetermined";
  const uptakeSign = signBeyondNoise(uptake);
  // A gain is never called free while its cost is estimated to rise, however noisily.
  const costSign = uptakeSign > 0 && cost.value > 0 ? 1 : signBeyondNoise(cost);
  const verdict = VERDICTS[uptakeSign + 1]![costSign + 1]!;
  return verdict === "no-effect" && (uptake.withinNoise || cost.withinNoise) ? "within-noise" : verdict;
}

function measure(model: Model, baseline: Design, variant: Design): MeasuredEffect {
  const [uptake, cost, wait] = ["uptake", "publicCost", "meanWait"].map((key) =>
    differenceOf(baseline.result, variant.result, key),
  ) as [Difference | null, Difference | null, Difference | null];
  const before = findMetric(baseline.result, "uptake")?.value ?? 0;
  const after = findMetric(variant.result, "uptake")?.value ?? 0;
  const verdict = judge(uptake, cost);

  const added = verdict === "more-for-more" ? { cost: cost!.value, uptake: uptake!.value } : null;
  const interval = added && costPerUptakeInterval(baseline.result, variant.result, added);
  const units = isFraction(model.metrics.uptake.unit) ? 100 : 1;
  const hasUptake = uptake !== null && changeBeyondRounding(0, after) > 0;
  return {
    name: variant.name,
    verdict,
    verdictLabel: VERDICT_LABELS[verdict],
    uptake: { before, after },
    result: variant.result,
    additionalUptake: uptake,
    additionalCost: cost,
    waitChange: wait,
    windfallShare: hasUptake ? (uptake.value > 0 ? before / after : 1) : null,
    costPerUnit: added && added.cost / (added.uptake * units),
    costPerUnitInterval: interval && { low: interval.low / units, high: interval.high / units },
    rank: null,
  };
}

export function measureEffects(
  model: Model,
  baseline: Design,
  variants: readonly Design[],
): MeasuredEffect[] {
  const effects = variants.map((variant) => measure(model, baseline, variant));
  const costs = effects.flatMap(({ costPerUnit }) => costPerUnit ?? []);
  const rankOf = (own: number): number =>
    1 + costs.filter((cost) => changeBeyondRounding(cost, own) > 0).length;
  return effects.map((effect) =>
    effect.costPerUnit === null ? effect : { ...effect, rank: rankOf(effect.costPerUnit) },
  );
}

/** Free gains come first, the largest leading; then the cheapest per unit; then the same uptake for less. */
export function bestEffect(effects: readonly MeasuredEffect[]): MeasuredEffect | undefined {
  const byCost = (first: MeasuredEffect, second: MeasuredEffect): number =>
    changeBeyondRounding(second.additionalCost!.value, first.additionalCost!.value);
  const byGain = (first: MeasuredEffect, second: MeasuredEffect): number =>
    changeBeyondRounding(first.uptake.after, second.uptake.after) || byCost(first, second);
  const judged = (...verdicts: Verdict[]): MeasuredEffect[] =>
    effects.filter(({ verdict }) => verdicts.includes(verdict));
  return (
    judged("more-for-less", "more-at-no-cost").sort(byGain)[0] ??
    effects.filter(({ rank }) => rank === 1).sort(byGain)[0] ??
    judged("same-for-less").sort(byCost)[0]
  );
}

/** The other designs whose cost per unit is within a hundredth of the best one's, or within noise of it. */
export function closeRivals(
  baseline: Design,
  effects: readonly MeasuredEffect[],
  best: MeasuredEffect,
): MeasuredEffect[] {
  const { costPerUnit: lowest } = best;
  return effects.filter(
    (effect) =>
      effect !== best &&
      lowest !== null &&
      effect.costPerUnit !== null &&
      (effect.costPerUnit <= 1.01 * lowest ||
        costsPerUptakeWithinNoise(baseline.result, best.result, effect.result)),
  );
}
