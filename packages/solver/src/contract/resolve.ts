import {
  applyChanges,
  defaultOf,
  describeParameters,
  formatNumber,
  InputError,
  inCurrencyOf,
  type Json,
  type JsonObject,
  LimitError,
  layOver,
  MOST_ISSUES,
  type ParameterChange,
  type ParameterSchema,
  schemaFor,
  validateFields,
} from "../parameters";
import type { Model } from "./model";

/** As declared, or in the currency and at the size of the given values. */
export function schemaOf(model: Model, values?: JsonObject): ParameterSchema {
  const schema = describeParameters(model.parameters);
  return values ? schemaFor(schema, values) : schema;
}

export function defaultsOf(model: Model): JsonObject {
  return defaultOf(schemaOf(model)) as JsonObject;
}

/**
 * The full, valid parameters: `given` over the defaults, then `changes` over that.
 * Throws an InputError that names every field at fault.
 */
export function resolveParameters(
  model: Model,
  given: Json = {},
  changes: readonly ParameterChange[] = [],
): JsonObject {
  const schema = schemaOf(model);
  const laid = layOver(schema, defaultsOf(model), given) as JsonObject;
  const values = validateFields(model.parameters, applyChanges(schema, laid, changes));
  const issues = (model.check?.(values) ?? [])
    .slice(0, MOST_ISSUES)
    .map((issue) => ({ ...issue, message: inCurrencyOf(schema, values, issue.message) }));
  if (issues.length > 0) throw new InputError(issues);
  return values;
}

/** In estimated seconds on one core. */
export const MOST_WORK_A_RUN = 3600;

export function refuseTooMuchWork(model: Model, values: JsonObject, mostSeconds = MOST_WORK_A_RUN): void {
  const seconds = model.estimateWork(values);
  if (seconds <= mostSeconds) return;
  throw new LimitError(
    "the estimated work of a run",
    `this one would take about ${formatNumber(seconds)} s, and the limit is ${formatNumber(mostSeconds)} s. ` +
      (model.explainWork?.(values) ?? "Choose smaller sizes among the technical settings."),
  );
}
