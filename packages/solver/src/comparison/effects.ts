import type { Model } from "../contract";
import { isFraction } from "../parameters";
import { differenceOf, findMetric } from "./differences";
import { incidenceOf } from "./incidence";
import { possibleOf, signOf } from "./measure";
import { priceInterval, pricesWithinError } from "./prices";
import { changeBeyondRounding } from "./rounding";
import type { Design, Difference, Effect, Incidence, Measure, Verdict } from "./types";
import { judge, signBeyondNoise, verdictLabel } from "./verdicts";

/** A gain is too small to matter below these shares of the largest gain, and of what is possible. */
const [LEAST_OF_LARGEST, LEAST_OF_POSSIBLE] = [0.01, 0.001];

/** An effect before it is put into words. */
export type MeasuredEffect = Omit<Effect, "sentence"> & {
  /** Of the measure. */
  level: { before: number; after: number };
  /** The change in the measure, positive where it is for the better. */
  gain: number;
  result: Design["result"];
};

/** Which design does most for the money, and why. */
export interface Judgement {
  effects: MeasuredEffect[];
  best: MeasuredEffect | undefined;
  /** The others whose cost per unit is within a hundredth of the best one's, or within error of it. */
  rivals: MeasuredEffect[];
  /** The smallest gain that matters. */
  least: number;
}

/** Nothing is a windfall where support or uptake is cut. */
function windfallShare(
  baseline: Design,
  uptake: Difference | null,
  cost: Difference | null,
  incidence: Incidence | undefined,
): number | null {
  if (!uptake) return null;
  const before = findMetric(baseline.result, "uptake")!.value!;
  const after = before + uptake.value;
  // A design that moves some investors is no cut, though it may lose more than it moves.
  const movesSome = incidence !== undefined && incidence.kinds[1]!.uptake > 0;
  const isCut =
    !movesSome &&
    (signBeyondNoise(uptake) < 0 || (signBeyondNoise(cost) < 0 && signBeyondNoise(uptake) === 0));
  if (isCut || changeBeyondRounding(0, after) <= 0) return null;
  if (incidence) return Math.min(1, incidence.kinds[0]!.uptake / after);
  return uptake.value > 0 ? before / after : 1;
}

function measureEffect(measure: Measure, baseline: Design, variant: Design, least: number): MeasuredEffect {
  const differenceIn = (key: string): Difference | null => differenceOf(baseline.result, variant.result, key);
  const levelIn = ({ result }: Design): number => findMetric(result, measure.key)?.value ?? 0;
  const [uptake, cost, change] = [
    differenceIn("uptake"),
    differenceIn("publicCost"),
    differenceIn(measure.key),
  ];
  const gain = signOf(measure) * (change?.value ?? 0);
  const verdict = judge(measure, change, cost, least);
  const incidence = incidenceOf(baseline, variant);
  const priced = verdict === "more-for-more";
  const interval = priced ? priceInterval(measure, baseline.result, variant.result) : null;
  const units = isFraction(measure.unit) ? 100 : 1;
  return {
    name: variant.name,
    verdict,
    verdictLabel: verdictLabel(measure, verdict),
    level: { before: levelIn(baseline), after: levelIn(variant) },
    gain,
    result: variant.result,
    additionalUptake: uptake,
    measureChange: change,
    additionalCost: cost,
    waitChange: differenceIn("meanWait"),
    windfallShare: windfallShare(baseline, uptake, cost, incidence),
    ...(incidence && { incidence }),
    costPerUnit: priced ? cost!.value / (gain * units) : null,
    costPerUnitInterval: interval && { low: interval.low / units, high: interval.high / units },
    rank: null,
  };
}

type Order = (first: MeasuredEffect, second: MeasuredEffect) => number;

const byCost: Order = (first, second) =>
  changeBeyondRounding(second.additionalCost!.value, first.additionalCost!.value);
const byGain: Order = (first, second) =>
  changeBeyondRounding(first.gain, second.gain) || byCost(first, second);
const byPrice: Order = (first, second) => changeBeyondRounding(second.costPerUnit!, first.costPerUnit!);

/** Free gains come first, the largest leading, and then the cheapest per unit. With no gain, the largest saving leads. */
function rankEffects(effects: readonly MeasuredEffect[]): void {
  const judged = (...verdicts: Verdict[]): MeasuredEffect[] =>
    effects.filter(({ verdict }) => verdicts.includes(verdict));
  const rank = (group: MeasuredEffect[], order: Order, ahead: number): void => {
    for (const effect of group)
      effect.rank = ahead + 1 + group.filter((other) => order(other, effect) < 0).length;
  };
  const [free, priced] = [judged("more-for-less", "more-at-no-cost"), judged("more-for-more")];
  rank(free, byGain, 0);
  rank(priced, byPrice, free.length);
  if (free.length + priced.length === 0) rank(judged("same-for-less"), byCost, 0);
}

export function judgeDesigns(
  model: Model,
  measure: Measure,
  baseline: Design,
  variants: readonly Design[],
): Judgement {
  const gains = variants.map(({ result }) => {
    const change = differenceOf(baseline.result, result, measure.key);
    return change && !change.withinNoise ? signOf(measure) * change.value : 0;
  });
  const least = Math.max(
    LEAST_OF_LARGEST * Math.max(0, ...gains),
    LEAST_OF_POSSIBLE * possibleOf(model, measure, [baseline, ...variants]),
  );
  const effects = variants.map((variant) => measureEffect(measure, baseline, variant, least));
  rankEffects(effects);
  const [best] = effects.filter(({ rank }) => rank === 1).sort(byGain);
  const isClose = (effect: MeasuredEffect): boolean =>
    best?.costPerUnit != null &&
    effect.costPerUnit !== null &&
    (effect.costPerUnit <= 1.01 * best.costPerUnit ||
      pricesWithinError(measure, baseline.result, best.result, effect.result));
  return { effects, best, least, rivals: effects.filter((effect) => effect !== best && isClose(effect)) };
}
