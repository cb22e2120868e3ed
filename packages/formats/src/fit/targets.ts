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
