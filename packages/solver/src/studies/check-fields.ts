import { stringify } from "safe-stable-stringify";
import { type Model, schemaOf } from "../contract";
import {
  applyChanges,
  describeAllowed,
  explainUnknownPath,
  findParameter,
  formatExact,
  InputError,
  isInteger,
  type Json,
  type JsonObject,
  LimitError,
  type Parameter,
  validateFields,
} from "../parameters";
import { spacedValues, withFirstValue } from "./grid";
import { admits, allValues, defaultRange } from "./ranges";
import { type AxisRequest, MOST_POINTS } from "./request";
import type { Axis } from "./spec";
import type { Study } from "./study";

// In every check, `field` is where in the request the fault would lie.

export function checkPath(model: Model, values: JsonObject, path: string, field: string): Parameter {
  const parameter = findParameter(schemaOf(model), values, path);
  if (parameter?.schema.control === "text" && parameter.schema.format === "currency")
    throw InputError.at(
      field,
      "A study cannot vary the currency: designs in different currencies are not compared.",
    );
  if (parameter) return parameter;
  throw InputError.at(field, `${path}: ${explainUnknownPath(schemaOf(model), values, path)}`);
}

/** Checks a value by itself. One that breaks only a rule between fields fails as a point instead. */
export function checkValue(
  model: Model,
  values: JsonObject,
  parameter: Parameter,
  value: Json,
  field: string,
): void {
  const { path, label, schema } = parameter;
  if (schema.control === "number") {
    if (admits(schema, value)) return;
    const given = (typeof value === "number" ? String(value) : stringify(value)).slice(0, 40);
    throw InputError.at(field, `${label} must be ${describeAllowed(schema)}, not ${given}.`);
  }
  try {
    validateFields(model.parameters, applyChanges(schemaOf(model), values, [{ path, value }]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.issues.map(({ message }) => ({ path: field, message })));
  }
}

export function refuseRepeats(keys: readonly string[], fieldAt: (index: number) => string): void {
  const seen = new Set<string>();
  for (const [index, key] of keys.entries()) {
    if (seen.has(key)) throw InputError.at(fieldAt(index), `${key.slice(0, 80)} is given twice.`);
    seen.add(key);
  }
}

function refuseTooManyPoints(count: number, field: string): void {
  if (count <= MOST_POINTS) return;
  throw new LimitError(
    "the points of a study",
    `${field} would make at least ${formatExact(count)}, and the limit is ${formatExact(MOST_POINTS)}.`,
  );
}

function checkAxis(
  model: Model,
  base: JsonObject,
  axis: AxisRequest,
  usualSteps: number,
  field: string,
): Json[] {
  const parameter = checkPath(model, base, axis.path, `${field}.path`);
  const { schema, label } = parameter;
  const ranged = [axis.from, axis.to, axis.steps].some((part) => part !== undefined);
  refuseTooManyPoints(axis.values?.length ?? axis.steps ?? 0, field);
  if (axis.values) {
    if (ranged) throw InputError.at(field, "Give either values, or from, to and steps.");
    const valueField = (index: number): string => `${field}.values.${index}`;
    for (const [index, value] of axis.values.entries())
      checkValue(model, base, parameter, value, valueField(index));
    refuseRepeats(
      axis.values.map((value) => stringify(value)),
      valueField,
    );
    return axis.values;
  }
  if (schema.control !== "number") {
    const values = ranged ? undefined : allValues(schema);
    if (!values) throw InputError.at(`${field}.values`, `${label} is not a number, so list its values.`);
    return values;
  }
  const [lowest, highest] = defaultRange(schema);
  const { from = lowest, to = highest, steps = usualSteps } = axis;
  checkValue(model, base, parameter, from, `${field}.from`);
  checkValue(model, base, parameter, to, `${field}.to`);
  return spacedValues(from, to, steps, isInteger(schema));
}

/** Eleven values an axis, and fewer where there are more than two axes. */
function usualStepsFor(axes: number): number {
  return [11, 11, 6, 5][axes - 1] ?? 3;
}

export function checkAxes(study: Study, requested: readonly AxisRequest[], field: string): Axis[] {
  refuseRepeats(
    requested.map(({ path }) => path),
    (index) => `${field}.${index}.path`,
  );
  let values = study.base;
  let count = 1;
  return requested.map((request, index) => {
    const checked = checkAxis(
      study.model,
      values,
      request,
      usualStepsFor(requested.length),
      `${field}.${index}`,
    );
    const axis = { path: request.path, values: checked };
    count *= checked.length;
    refuseTooManyPoints(count, `the ${field}`);
    values = withFirstValue(study, values, axis);
    return axis;
  });
}
