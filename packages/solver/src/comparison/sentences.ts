import { formatNumber } from "../parameters";
import type { Judgement, MeasuredEffect } from "./effects";
import { signOf, unitGained } from "./measure";
import { changeBeyondRounding } from "./rounding";
import type { Measure, Verdict } from "./types";
import { hiddenByMethod, signBeyondNoise } from "./verdicts";
import { amountOf, fromTo, joinWithAnd, metricName } from "./wording";

/** What is bought, and the unit of its cost. */
export interface Terms {
  measure: Measure;
  currency: string;
}

/** A dearer design achieves much more from this many times the best one's gain. */
const MUCH_MORE = 2;

const quoted = ({ name }: MeasuredEffect): string => `“${name}”`;

function measureClause({ measure }: Terms, { measureChange, level, verdict }: MeasuredEffect): string {
  const label = metricName(measure);
  const moves = `${measureChange!.value > 0 ? "raises" : "lowers"} ${label} ${fromTo(measure, level.before, level.after)}`;
  if (verdict === "too-small") return `${moves}, which is too small to matter`;
  if (hiddenByMethod(measureChange) && measureChange!.value !== 0)
    return `${moves}, which is within the error of the method`;
  if (measureChange!.withinNoise) return `makes no measurable change to ${label}`;
  return measureChange!.value === 0 ? `leaves ${label} unchanged` : moves;
}

function costClause(
  { measure, currency }: Terms,
  { verdict, additionalCost, costPerUnit }: MeasuredEffect,
): string {
  const sign = costPerUnit === null ? signBeyondNoise(additionalCost) : 1;
  if (sign === 0) {
    if (additionalCost?.withinNoise) return ", with no measurable change in public cost";
    return verdict === "more-at-no-cost" ? ", at no extra public cost" : ", at the same public cost";
  }
  const amount = amountOf(Math.abs(additionalCost!.value), currency);
  const perUnit =
    costPerUnit === null ? "" : `, or ${amountOf(costPerUnit, currency)} for each ${unitGained(measure)}`;
  return sign > 0 ? ` and costs the state ${amount} more${perUnit}` : ` and saves the state ${amount}`;
}

function whatItDoes(terms: Terms, effect: MeasuredEffect): string {
  const [change, cost] = [measureClause(terms, effect), costClause(terms, effect)];
  return change + (change.includes(", which is") && cost.startsWith(" ") ? "," : "") + cost;
}

function describeTiming({ measure }: Terms, { waitChange, additionalUptake }: MeasuredEffect): string {
  const sign = signBeyondNoise(waitChange);
  if (sign === 0 || measure.key === "meanWait") return "";
  const years = Math.abs(waitChange!.value);
  const wait = years < 1 ? amountOf(Number((12 * years).toPrecision(2)), "months") : amountOf(years, "years");
  // When uptake moves, the mean is over other investors, and nobody need have changed their timing.
  return signBeyondNoise(additionalUptake) === 0
    ? ` Investment comes ${wait} ${sign < 0 ? "sooner" : "later"} on average.`
    : ` Among those who invest, the mean wait ${sign < 0 ? "falls" : "rises"} by ${wait}.`;
}

export function describeEffect(terms: Terms, effect: MeasuredEffect): string {
  if (effect.verdict === "undetermined")
    return `${quoted(effect)} or the baseline lacks a value for ${metricName(terms.measure)} or public cost.`;
  const timing = effect.verdict === "too-small" ? "" : describeTiming(terms, effect);
  return `${quoted(effect)} ${whatItDoes(terms, effect)}.${timing}`;
}

/** The largest loss, and the designs that avoid one. Nothing if none loses. */
function describeLosses(terms: Terms, effects: readonly MeasuredEffect[]): string {
  const losing = effects.filter(
    ({ measureChange }) => signOf(terms.measure) * signBeyondNoise(measureChange) < 0,
  );
  const [worst] = losing.sort((first, second) => first.gain - second.gain);
  if (!worst) return "";
  const loss =
    losing.length > 1
      ? `${quoted(worst)} loses most: it ${whatItDoes(terms, worst)}.`
      : describeEffect(terms, worst);
  const keeping = effects.filter((effect) => !losing.includes(effect));
  if (keeping.length <= 1) return [loss, ...keeping.map((effect) => describeEffect(terms, effect))].join(" ");
  const keepers =
    keeping.length > 3
      ? `${keeping.length} of the ${effects.length} designs`
      : joinWithAnd(keeping.map(quoted));
  return `${loss} ${keepers} show no loss.`;
}

function describeNoGain(terms: Terms, effects: readonly MeasuredEffect[]): string {
  const label = metricName(terms.measure);
  const compared = effects.filter(({ verdict }) => verdict !== "undetermined");
  if (compared.length === 0) return `The designs cannot be compared on ${label} and public cost.`;
  const any = (kind: Verdict): boolean => compared.some(({ verdict }) => verdict === kind);
  const moving = compared.filter(({ verdict }) => verdict !== "no-effect" && verdict !== "within-noise");
  if (moving.length === 0 && any("within-noise"))
    return `The differences in ${label} and public cost are within noise. More simulated paths may tell the designs apart.`;
  if (effects.length === 1) return describeEffect(terms, effects[0]!);
  if (moving.length === 0 && compared.every(({ waitChange }) => signBeyondNoise(waitChange) >= 0))
    return `No design changes ${label} or public cost.`;

  const doubts = [
    any("within-method-error") && " beyond the error of the method",
    compared.some(({ measureChange }) => measureChange?.withinNoise) && " beyond noise",
    any("too-small") && " by enough to matter",
  ];
  const improves = terms.measure.better === "more" ? "raises" : "lowers";
  const opening =
    moving.length === 0
      ? `No design changes ${label} or public cost.`
      : `No design ${improves} ${label}${doubts.find(Boolean) || ""}.`;
  const losses = describeLosses(terms, compared);
  if (losses) return `${opening} ${losses}`;
  const [soonest] = compared
    .filter((effect) => signBeyondNoise(effect.waitChange) < 0 && signBeyondNoise(effect.measureChange) === 0)
    .sort((first, second) => first.waitChange!.value - second.waitChange!.value);
  const [largest] = moving.toSorted((first, second) => second.gain - first.gain);
  return `${opening} ${describeEffect(terms, (soonest ?? largest)!)}`;
}

/** The design that buys more than the best one does, and what that costs. */
function describeAlternative(terms: Terms, effects: readonly MeasuredEffect[], best: MeasuredEffect): string {
  const [furthest] = effects
    .filter(({ costPerUnit, gain }) => costPerUnit !== null && changeBeyondRounding(best.gain, gain) > 0)
    .sort((a, b) => changeBeyondRounding(a.gain, b.gain) || a.rank! - b.rank!);
  if (!furthest) return "";
  const times = furthest.gain / best.gain;
  const muchMore =
    times >= MUCH_MORE
      ? ` That is ${formatNumber(Number(times.toPrecision(2)))} times the gain of ${quoted(best)}.`
      : "";
  return ` ${quoted(furthest)} goes furthest: it ${whatItDoes(terms, furthest)}.${muchMore}`;
}

export function describeComparison(terms: Terms, { effects, best, rivals }: Judgement): string {
  if (effects.length === 0) return "There is no variant to compare with the baseline yet.";
  if (!best) return describeNoGain(terms, effects);
  if (effects.length === 1) return describeEffect(terms, best);
  const equals = effects.filter(
    (effect) =>
      effect.verdict === best.verdict &&
      changeBeyondRounding(effect.level.after, best.level.after) === 0 &&
      changeBeyondRounding(effect.additionalCost!.value, best.additionalCost!.value) === 0,
  );
  const most = effects.every(({ additionalCost }) => !additionalCost?.value) ? "most" : "most for the money";
  const subject =
    equals.length > 1
      ? `${joinWithAnd(equals.map(quoted))} do ${most}: each`
      : `${quoted(best)} does ${most}: it`;
  const close = rivals.filter((rival) => !equals.includes(rival)).map(quoted);
  const tooClose =
    close.length > 0 ? ` ${joinWithAnd(close)} ${close.length > 1 ? "do" : "does"} about as well.` : "";
  return `${subject} ${whatItDoes(terms, best)}.${tooClose}${describeAlternative(terms, effects, best)}`;
}
