import { isObject, type Json } from "./json";
import { listIndex } from "./paths";

function stepInto(value: Json | undefined, step: string): Json | undefined {
  if (Array.isArray(value)) return value[listIndex(step) ?? -1];
  return isObject(value) && Object.hasOwn(value, step) ? value[step] : undefined;
}

/** The value at a path, for callers that need no schema. */
export function valueAt(values: Json, path: string): Json | undefined {
  return path.split(".").reduce<Json | undefined>(stepInto, values);
}

/** A copy with one value replaced whole. A path that leads nowhere changes nothing. */
export function withValue(values: Json, path: string, value: Json): Json {
  const [step = "", ...rest] = path.split(".");
  const inner = stepInto(values, step);
  if (inner === undefined) return values;
  const replaced = rest.length === 0 ? value : withValue(inner, rest.join("."), value);
  if (Array.isArray(values)) return values.with(Number(step), replaced);
  return isObject(values) ? { ...values, [step]: replaced } : values;
}
