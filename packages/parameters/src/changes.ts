import { InputError, type Issue } from "./issues";
import { isObject, type Json, type JsonObject } from "./json";
import { explainUnknownPath, findParameter } from "./paths";
import { defaultOf, groupDefaults, groupFor, isScalar, type ParameterSchema, propertyOf } from "./schema";

export interface ParameterChange {
  /** Dotted, with list indices as numbers. */
  path: string;
  value: Json;
}

/**
 * Lays `given` over `base`: objects merge deeply, lists replace, and a new `kind` resets its branch.
 * Whatever does not fit the schema is carried along for validation to name.
 */
export function layOver(schema: ParameterSchema, base: Json | undefined, given: Json): Json {
  if (isScalar(schema)) return given;
  if (schema.control === "list") {
    if (!Array.isArray(given) || !schema.partialItems || given.length > schema.maxItems) return given;
    // Making the defaults anew for each of 10,000 investors would take longer than checking them.
    const shared = schema.format && defaultOf(schema.items);
    return given.map((item) => layOver(schema.items, shared ?? defaultOf(schema.items), item));
  }
  if (!isObject(given)) return given;
  const group = groupFor(schema, Object.hasOwn(given, "kind") ? given : base);
  const start = isObject(base) && group === groupFor(schema, base) ? base : groupDefaults(group);
  const laid = Object.entries(given).map(([name, value]) => {
    const child = propertyOf(group, name);
    return [name, child ? layOver(child, start[name], value) : value];
  });
  return { ...start, ...Object.fromEntries(laid) };
}

function setAt(schema: ParameterSchema, current: Json | undefined, steps: string[], value: Json): Json {
  const [step, ...rest] = steps;
  if (step === undefined || isScalar(schema)) return layOver(schema, current, value);
  if (schema.control === "list") {
    const items = current as Json[];
    return items.with(Number(step), setAt(schema.items, items[Number(step)], rest, value));
  }
  if (rest.length === 0) return layOver(schema, current, { [step]: value });
  const group = groupFor(schema, current);
  const start = isObject(current) ? current : groupDefaults(group);
  return { ...start, [step]: setAt(group.properties[step]!, start[step], rest, value) };
}

/** Applies changes in order, without validating their values. Throws an InputError for unknown paths. */
export function applyChanges(
  schema: ParameterSchema,
  values: JsonObject,
  changes: readonly ParameterChange[],
): JsonObject {
  const issues: Issue[] = [];
  let changed = values;
  for (const { path, value } of changes) {
    if (findParameter(schema, changed, path))
      changed = setAt(schema, changed, path.split("."), value) as JsonObject;
    else if (issues.length < MOST_ISSUES)
      issues.push({ path, message: explainUnknownPath(schema, changed, path) });
  }
  if (issues.length > 0) throw new InputError(issues);
  return changed;
}

/** Applies the changes that still fit, as a form does with a variant that its scenario has outgrown. */
export function applyKnownChanges(
  schema: ParameterSchema,
  values: Json,
  changes: readonly ParameterChange[],
): Json {
  return changes.reduce(
    (changed, { path, value }) =>
      findParameter(schema, changed, path) ? setAt(schema, changed, path.split("."), value) : changed,
    values,
  );
}

/** More than this many complaints help nobody. */
export const MOST_ISSUES = 20;
