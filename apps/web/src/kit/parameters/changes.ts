import { defaultOf, groupDefaults, groupFor, isObject, isScalar, type Json, type Schema } from "./schema";
import { childrenOf, findParameter, nameOf, type Parameter, rootOf } from "./tree";

export interface ParameterChange {
  path: string;
  value: Json;
}

export function isEqual(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b) return true;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
  if (!isObject(a) || !isObject(b)) return false;
  return (
    Object.keys(a).length === Object.keys(b).length &&
    Object.keys(a).every((name) => isEqual(a[name], b[name]))
  );
}

export function valueAt(values: Json, path: string): Json | undefined {
  return path.split(".").reduce<Json | undefined>((value, step) => {
    if (Array.isArray(value)) return value[Number(step)];
    return isObject(value) ? value[step] : undefined;
  }, values);
}

/** A copy with one value replaced. A path that leads nowhere changes nothing. */
export function withValue(values: Json, path: string, value: Json): Json {
  const [step = "", ...rest] = path.split(".");
  const inner = valueAt(values, step);
  if (inner === undefined) return values;
  const replaced = rest.length === 0 ? value : withValue(inner, rest.join("."), value);
  if (Array.isArray(values)) return values.with(Number(step), replaced);
  return isObject(values) ? { ...values, [step]: replaced } : values;
}

/** As the API does it: objects merge deeply, lists replace, and a new `kind` resets its branch. */
function layOver(schema: Schema, base: Json | undefined, given: Json): Json {
  if (isScalar(schema)) return given;
  if (schema.control === "list") {
    if (!Array.isArray(given) || !schema.partialItems) return given;
    return given.map((item) => layOver(schema.items, defaultOf(schema.items), item));
  }
  if (!isObject(given)) return given;
  const group = groupFor(schema, "kind" in given ? given : base);
  const start = isObject(base) && group === groupFor(schema, base) ? base : groupDefaults(group);
  return Object.fromEntries(
    Object.entries(group.properties).map(([name, child]) => {
      const value = given[name];
      return [name, value === undefined ? (start[name] ?? null) : layOver(child, start[name], value)];
    }),
  );
}

/** Applies changes in order, leaving out those whose path leads nowhere. */
export function applyChanges(schema: Schema, values: Json, changes: readonly ParameterChange[]): Json {
  return changes.reduce((current, { path, value }) => {
    // Setting a field through its parent lets it switch an optional group on, or pick another kind.
    const steps = path.split(".");
    const parent = findParameter(rootOf(schema, current), steps.slice(0, -1).join("."));
    const target = parent?.schema.control === "list" ? findParameter(parent, path) : parent;
    if (!target) return current;
    const laid = layOver(
      target.schema,
      target.value,
      target === parent ? { [steps.at(-1) ?? ""]: value } : value,
    );
    return target.path === "" ? laid : withValue(current, target.path, laid);
  }, values);
}

/** Whether an index may mean another item after than before, as when one was removed and one added. */
function isRearranged(before: Json[], after: Json[]): boolean {
  if (before.length !== after.length) return true;
  if (after.some((item, index) => nameOf(item) !== nameOf(before[index]))) return true;
  const changed = [...after.keys()].filter((index) => !isEqual(after[index], before[index]));
  const displaced = new Set(changed.map((index) => JSON.stringify(before[index])));
  return changed.length > 100 || changed.some((index) => displaced.has(JSON.stringify(after[index])));
}

function hasSameParts({ schema, value }: Parameter, before: Json | undefined): boolean {
  if (isScalar(schema)) return false;
  if (schema.control === "list")
    return Array.isArray(before) && Array.isArray(value) && !isRearranged(before, value);
  return isObject(before) && isObject(value) && groupFor(schema, before) === groupFor(schema, value);
}

/** The narrowest changes that turn `before` into `after`. A rearranged list changes as a whole. */
export function changesBetween(schema: Schema, before: Json, after: Json): ParameterChange[] {
  function within(parameter: Parameter): ParameterChange[] {
    const { path, value } = parameter;
    const earlier = path === "" ? before : valueAt(before, path);
    if (isEqual(earlier, value)) return [];
    return hasSameParts(parameter, earlier) ? childrenOf(parameter).flatMap(within) : [{ path, value }];
  }
  return within(rootOf(schema, after));
}

/** Where a path of `from` lies in `to`, following named list items as they move. */
export function followPath(from: Json, to: Json, path: string): string | undefined {
  const steps = path.split(".");
  const followed: string[] = [];
  for (const depth of steps.keys()) {
    const name = nameOf(valueAt(from, steps.slice(0, depth + 1).join(".")));
    const list = valueAt(to, followed.join("."));
    const step =
      name !== undefined && Array.isArray(list)
        ? list.findIndex((item) => nameOf(item) === name)
        : steps[depth];
    if (step === -1) return undefined;
    followed.push(String(step));
  }
  return followed.join(".");
}
