import type { Model } from "../contract";
import { type MeasuredEffect, signBeyondNoise } from "./effects";
import { changeBeyondRounding } from "./rounding";
import { amountOf, fromTo, joinWithAnd, metricName, oneUnitOf } from "./wording";

const quoted = ({ name }: MeasuredEffect): string => `“${name}”`;

function uptakeName({ metrics }: Model): string {
  return metricName({ key: "uptake", ...metrics.uptake });
}

function uptakeClause(model: Model, { additionalUptake, uptake }: MeasuredEffect): string {
  const label = uptakeName(model);
  const sign = signBeyondNoise(additionalUptake);
  if (sign === 0)
    return additionalUptake?.withinNoise
      ? `makes no measurable change to ${label}`
      : `leaves ${label} unchanged`;
  return `${sign > 0 ? "raises" : "lowers"} ${label} ${fromTo(model.metrics.uptake, uptake.before, uptake.after)}`;
}

function pricePerUnit({ metrics }: Model, costPerUnit: number): string {
  const price = amountOf(costPerUnit, metrics.publicCost.unit);
  return `${price} for each additional ${oneUnitOf(metrics.uptake.unit)}`;
}

function costClause(model: Model, { verdict, additionalCost, costPerUnit }: MeasuredEffect): string {
  const sign = costPerUnit === null ? signBeyondNoise(additionalCost) : 1;
  if (sign === 0) {
    if (additionalCost?.withinNoise) return ", with no measurable change in public cost";
    return verdict === "more-at-no-cost" ? ", at no extra public cost" : ", at the same public cost";
  }
  const amount = amountOf(Math.abs(additionalCost!.value), model.metrics.publicCost.unit);
  const perUnit = costPerUnit === null ? "" : `, or ${pricePerUnit(model, costPerUnit)}`;
  return sign > 0 ? ` and costs the state ${amount} more${perUnit}` : ` and saves the state ${amount}`;
}

function whatItDoes(model: Model, effect: MeasuredEffect): string {
  return uptakeClause(model, effect) + costClause(model, effect);
}

function describeTiming({ waitChange, additionalUptake }: MeasuredEffect): string {
  const sign = signBeyondNoise(waitChange);
  if (sign === 0) return "";
  const years = Math.abs(waitChange!.value);
  const wait = years < 1 ? amountOf(Number((12 * years).toPrecision(2)), "months") : amountOf(years, "years");
  // When uptake moves, the mean is over other investors, and nobody need have changed their timing.
  return signBeyondNoise(additionalUptake) === 0
    ? ` Investment comes ${wait} ${sign < 0 ? "sooner" : "later"} on average.`
    : ` Among those who invest, the mean wait ${sign < 0 ? "falls" : "rises"} by ${wait}.`;
}

export function describeEffect(model: Model, effect: MeasuredEffect): string {
  if (effect.verdict === "undetermined")
    return `${quoted(effect)} or the baseline lacks an uptake or a cost.`;
  return `${quoted(effect)} ${whatItDoes(model, effect)}.${describeTiming(effect)}`;
}

/** The largest loss of uptake, and the designs that avoid one. Nothing if none loses. */
function describeLosses(model: Model, effects: readonly MeasuredEffect[]): string {
  const losing = effects.filter(({ additionalUptake }) => signBeyondNoise(additionalUptake) < 0);
  const [worst] = losing.sort((first, second) => first.uptake.after - second.uptake.after);
  if (!worst) return "";
  const loss =
    losing.length > 1
      ? `${quoted(worst)} loses most: it ${whatItDoes(model, worst)}.`
      : describeEffect(model, worst);
  const keeping = effects.filter((effect) => !losing.includes(effect));
  if (keeping.length <= 1) return [loss, ...keeping.map((effect) => describeEffect(model, effect))].join(" ");
  const keepers =
    keeping.length > 3
      ? `${keeping.length} of the ${effects.length} designs`
      : joinWithAnd(keeping.map(quoted));
  return `${loss} ${keepers} show no loss.`;
}

function describeNoGain(model: Model, effects: readonly MeasuredEffect[]): string {
  const label = uptakeName(model);
  const compared = effects.filter(({ verdict }) => verdict !== "undetermined");
  if (compared.length === 0) return `The designs cannot be compared on ${label} and public cost.`;
  const moving = compared.filter(({ verdict }) => verdict !== "no-effect" && verdict !== "within-noise");
  const noisy = compared.some(({ verdict }) => verdict === "within-noise");
  if (moving.length === 0 && noisy)
    return `The differences in ${label} and public cost are within noise. More simulated paths may tell the designs apart.`;
  if (effects.length === 1) return describeEffect(model, effects[0]!);

  const beyondNoise = compared.some(({ additionalUptake }) => additionalUptake?.withinNoise)
    ? " beyond noise"
    : "";
  const opening =
    moving.length === 0
      ? `No design changes ${label} or public cost.`
      : `No design raises ${label}${beyondNoise}.`;
  const losses = describeLosses(model, compared);
  if (losses) return `${opening} ${losses}`;
  const soonest = compared
    .filter(
      (effect) => signBeyondNoise(effect.waitChange) < 0 && signBeyondNoise(effect.additionalUptake) === 0,
    )
    .sort((first, second) => first.waitChange!.value - second.waitChange!.value)[0];
  const notable = soonest ?? moving[0];
  return notable ? `${opening} ${describeEffect(model, notable)}` : opening;
}

/** The design that buys more than the best one does, and what that costs. */
function describeAlternative(model: Model, effects: readonly MeasuredEffect[], best: MeasuredEffect): string {
  const furthest = effects
    .filter(({ rank, uptake }) => rank !== null && changeBeyondRounding(best.uptake.after, uptake.after) > 0)
    .sort((a, b) => changeBeyondRounding(a.uptake.after, b.uptake.after) || a.rank! - b.rank!)[0];
  return furthest ? ` ${quoted(furthest)} goes furthest: it ${whatItDoes(model, furthest)}.` : "";
}

export function describeComparison(
  model: Model,
  effects: readonly MeasuredEffect[],
  best: MeasuredEffect | undefined,
  rivals: readonly MeasuredEffect[],
): string {
  if (effects.length === 0) return "There is no variant to compare with the baseline yet.";
  if (!best) return describeNoGain(model, effects);
  if (effects.length === 1) return describeEffect(model, best);
  const equals = effects.filter(
    (effect) =>
      effect.verdict === best.verdict &&
      changeBeyondRounding(effect.uptake.after, best.uptake.after) === 0 &&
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
  return `${subject} ${whatItDoes(model, best)}.${tooClose}${describeAlternative(model, effects, best)}`;
}
