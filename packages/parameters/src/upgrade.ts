import type { ParameterChange } from "./changes";
import { childOf } from "./conversion";
import { isObject, isSameJson, type Json, type JsonObject } from "./json";
import { defaultOf, type GroupSchema, groupFor, isScalar, type ParameterSchema, propertyOf } from "./schema";

type Field = [name: string, value: Json];

/** Rebuilds each group within a value from the fields that `fieldsOf` gives for it. */
function mapGroups(
  schema: ParameterSchema,
  value: Json,
  fieldsOf: (group: GroupSchema, value: JsonObject) => Field[],
): Json {
  // A spread holds only the fields of its distribution, and rows are data.
  if (isScalar(schema) || (schema.control === "list" && schema.format)) return value;
  if (schema.control === "list")
    return Array.isArray(value) ? value.map((item) => mapGroups(schema.items, item, fieldsOf)) : value;
  if (!isObject(value)) return value;
  const group = groupFor(schema, value);
  if (isPlain(group, value)) return value;
  return Object.fromEntries(
    fieldsOf(group, value).map(([name, field]) => {
      const child = propertyOf(group, name);
      return [name, child ? mapGroups(child, field, fieldsOf) : field];
    }),
  );
}

const plainNames = new WeakMap<GroupSchema, string[] | null>();

/** Whether it has just today's fields, all single values that were always there: so have a tree's 20,000 nodes. */
function isPlain(group: GroupSchema, value: JsonObject): boolean {
  let names = plainNames.get(group);
  if (names === undefined) {
    const isFlat = Object.values(group.properties).every((child) => isScalar(child) && !child.added);
    names = isFlat ? Object.keys(group.properties) : null;
    plainNames.set(group, names);
  }
  return names?.length === Object.keys(value).length && names.every((name) => Object.hasOwn(value, name));
}

function todaysFields(group: GroupSchema, stored: JsonObject): Field[] {
  return Object.entries(group.properties).map(([name, child]) => [
    name,
    Object.hasOwn(stored, name) ? stored[name]! : defaultOf(child),
  ]);
}

/** Stored parameters as today's schema has them. One that is new takes its default, and one that is lost goes. */
export function upgradeParameters(schema: ParameterSchema, stored: JsonObject): JsonObject {
  return mapGroups(schema, stored, todaysFields) as JsonObject;
}

/** The values without the `added` parameters that are at their defaults: as they were stored before those came. */
export function withoutNeutral(schema: ParameterSchema, values: JsonObject): JsonObject {
  const fieldsOf = (group: GroupSchema, value: JsonObject): Field[] =>
    Object.entries(value).filter(([name, field]) => {
      const child = propertyOf(group, name);
      return !child?.added || !isSameJson(field, defaultOf(child));
    });
  return mapGroups(schema, values, fieldsOf) as JsonObject;
}

function upgradeGiven(schema: ParameterSchema | undefined, given: Json): Json {
  if (schema?.control === "list")
    return mapGroups(schema, given, schema.partialItems ? knownFields : todaysFields);
  if (!schema || !isObject(given)) return given;
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name, upgradeGiven(childOf(schema, name), value)]),
  );
}

function knownFields(group: GroupSchema, given: JsonObject): Field[] {
  return Object.entries(given).filter(([name]) => propertyOf(group, name));
}

/**
 * Stored changes with the items of their lists brought up to date. A change to a lost parameter stays,
 * so that its variant says that it no longer fits, and does not become another design in silence.
 */
export function upgradeChanges(schema: ParameterSchema, stored: ParameterChange[]): ParameterChange[] {
  return stored.map(({ path, value }) => ({
    path,
    value: upgradeGiven(path.split(".").reduce(childOf, schema), value),
  }));
}
