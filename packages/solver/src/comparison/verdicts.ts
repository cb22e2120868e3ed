import { signOf } from "./measure";
import type { Difference, Measure, Verdict } from "./types";

/** For uptake, and where they differ, for any other measure. */
const LABELS: Record<Verdict, [string, string?]> = {
  "more-for-more": ["More uptake at a higher cost", "Better at a higher cost"],
  "more-at-no-cost": ["More at no cost", "Better at no cost"],
  "more-for-less": ["More for less", "Better for less"],
  "same-for-less": ["The same for less"],
  "costs-more-for-no-more": ["Costs more for no more", "Costs more and does no better"],
  "saves-money-loses-uptake": ["Saves money but loses uptake", "Saves money but does worse"],
  "less-at-same-cost": ["Loses uptake and saves nothing", "Does worse and saves nothing"],
  "less-for-more": ["Costs more and loses uptake", "Costs more and does worse"],
  "no-effect": ["No effect"],
  "too-small": ["Too small to matter"],
  "within-noise": ["Within noise"],
  "within-method-error": ["Within the method's error"],
  undetermined: ["Cannot be compared"],
};

/** By whether the measure worsens, stays or improves, and then whether cost falls, stays or rises. */
const VERDICTS: Verdict[][] = [
  ["saves-money-loses-uptake", "less-at-same-cost", "less-for-more"],
  ["same-for-less", "no-effect", "costs-more-for-no-more"],
  ["more-for-less", "more-at-no-cost", "more-for-more"],
];

export function verdictLabel({ key, better }: Measure, verdict: Verdict): string {
  const [forUptake, forOthers = forUptake] = LABELS[verdict];
  return key === "uptake" && better === "more" ? forUptake : forOthers;
}

export function signBeyondNoise(difference: Difference | null): number {
  return !difference || difference.withinNoise ? 0 : Math.sign(difference.value);
}

/** Whether the method, more than the paths, is what hides this difference. */
export function hiddenByMethod(difference: Difference | null): boolean {
  if (!difference?.withinNoise || !difference.methodError) return false;
  return 4 * difference.methodError >= difference.interval!.high - difference.interval!.low;
}

/** `least` is the smallest gain that matters. */
export function judge(
  measure: Measure,
  change: Difference | null,
  cost: Difference | null,
  least: number,
): Verdict {
  if (!change || !cost) return "undetermined";
  const gainSign = signOf(measure) * signBeyondNoise(change);
  if (gainSign > 0 && Math.abs(change.value) < least)
    return signBeyondNoise(cost) < 0 ? "same-for-less" : "too-small";
  // An error that could hide any gain at all is no ground for saying that there is none.
  if (hiddenByMethod(change) && change.methodError! >= least) return "within-method-error";
  // A gain is never called free while its cost is estimated to rise, however noisily.
  const costSign = gainSign > 0 && cost.value > 0 ? 1 : signBeyondNoise(cost);
  const verdict = VERDICTS[gainSign + 1]![costSign + 1]!;
  if (verdict !== "no-effect" || !(change.withinNoise || cost.withinNoise)) return verdict;
  return hiddenByMethod(change) || hiddenByMethod(cost) ? "within-method-error" : "within-noise";
}
