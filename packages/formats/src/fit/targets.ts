import {
  InputError,
  inCurrencyOf,
  type JsonObject,
  type Model,
  type ParameterChange,
  schemaOf,
} from "@hedgerow/solver";
import { plainUnit } from "../values/units";
import type { FittedSeries } from "./calibrate";

/** A process of a model that a fit can go onto. */
export type FitTarget = NonNullable<Model["priceProcesses"]>[number];

/** With `values`, their units are in the scenario's currency. */
export function fitTargetsOf(model: Model, values?: JsonObject): FitTarget[] {
  const targets =
    model.priceProcesses ?? (model.priceProcess ? [{ ...model.priceProcess, key: "price" }] : []);
  return values
    ? targets.map((target) => ({ ...target, unit: inCurrencyOf(schemaOf(model), values, target.unit) }))
    : targets;
}

/** The changes that give a model's price the fitted process. */
export function calibrationChanges(
  target: FitTarget,
  values: JsonObject,
  { fit, last: { price: last } }: FittedSeries,
): ParameterChange[] {
  if (target.process === "gbm" && fit.process === "gbm")
    return target.changes({ ...fit.parameters, last }, values);
  if (target.process === "log-ou" && fit.process === "log-ou")
    return target.changes({ ...fit.parameters, last }, values);
  if (target.process === "ou" && fit.process === "ou")
    return target.changes({ ...fit.parameters, last }, values);
  throw InputError.at("process", `${target.label} takes a ${target.process} fit, not ${fit.process}.`);
}

/** The share of a standard error by which an estimate is moved, to see what follows it. */
const NUDGE = 0.01;

/** By path, the standard errors that estimates pass on to the numbers that `changesAt` makes of them: the delta method. */
export function carryErrors(
  estimates: readonly { key: string; value: number; standardError: number }[],
  changesAt: (key: string, value: number) => ParameterChange[],
): Map<string, number> {
  const errors = new Map<string, number>();
  for (const { key, value, standardError } of estimates) {
    if (!(standardError > 0 && Number.isFinite(standardError))) continue;
    const fitted = changesAt(key, value);
    for (const { path, value: moved } of changesAt(key, value + NUDGE * standardError)) {
      const unmoved = fitted.find((change) => change.path === path)?.value;
      if (typeof moved === "number" && typeof unmoved === "number" && moved !== unmoved)
        errors.set(path, Math.hypot(errors.get(path) ?? 0, (moved - unmoved) / NUDGE));
    }
  }
  return errors;
}

/** The standard errors of the numbers that `calibrationChanges` sets, by path. The last price has none. */
export function calibrationErrors(
  target: FitTarget,
  values: JsonObject,
  series: FittedSeries,
): Map<string, number> {
  return carryErrors(series.estimates, (key, value) => {
    const fit = { ...series.fit, parameters: { ...series.fit.parameters, [key]: value } };
    return calibrationChanges(target, values, { ...series, fit: fit as FittedSeries["fit"] });
  });
}

/** Empty if the model has no parameter for the correlation of these two. */
export function correlationChanges(
  model: Model,
  targets: FitTarget[],
  values: JsonObject,
  correlation: number,
): ParameterChange[] {
  const declared = model.correlations?.find(({ between }) =>
    targets.every(({ key }) => between.includes(key)),
  );
  return declared?.changes(correlation, values) ?? [];
}

/** A price for 100 kg is no price for a tonne, and nothing converts it. */
export function unitWarnings(target: FitTarget, { history: { unit = "" } }: FittedSeries): string[] {
  const [inFile, inModel] = [unit, target.unit].map((each) => plainUnit(each).split("/")[1]);
  const isInCents = /^(?:ct|cents?|¢)(?:\W|$)/i.test(unit);
  if (!isInCents && (!inFile || !inModel || inFile === inModel)) return [];
  return [
    `The file is in ${unit}, but “${target.label}” is in ${target.unit}. The prices are not converted.`,
  ];
}
