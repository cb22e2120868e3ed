import { closest, distance } from "fastest-levenshtein";
import { schemaFor } from "./currency";
import { isObject, type Json, type JsonObject } from "./json";
import { canDifferByInvestor } from "./population";
import {
  groupFor,
  isPopulation,
  isScalar,
  kindOf,
  type ListSchema,
  type ParameterSchema,
  propertyOf,
  type ScalarSchema,
} from "./schema";

/** A parameter found in a set of values. */
export interface Parameter<Schema extends ParameterSchema = ParameterSchema> {
  path: string;
  /** Names the list item too, as in "Gross margin (wheat)". */
  label: string;
  /** Empty unless it is a number, or a list of numbers, with a unit. */
  unit: string;
  schema: Schema;
  /** Undefined inside an optional group that is off. */
  value: Json | undefined;
  /** The name of the list item that holds it. */
  item?: string;
  /** Within a population: the root, from which its paths lead. */
  scope?: Parameter;
}

export function joinPath(parent: string, step: string | number): string {
  return parent === "" ? String(step) : `${parent}.${step}`;
}

/** Whether `path` is `ancestor` or lies below it. Every path lies below the root, whose path is empty. */
export function isWithin(path: string, ancestor: string): boolean {
  return ancestor === "" || path === ancestor || path.startsWith(`${ancestor}.`);
}

export function listIndex(step: string): number | undefined {
  return /^(0|[1-9]\d{0,8})$/.test(step) ? Number(step) : undefined;
}

function unitOf(schema: ParameterSchema): string {
  if (schema.control === "list") return unitOf(schema.items);
  return schema.control === "number" ? schema.unit : "";
}

function itemName(list: ListSchema, item: Json | undefined, index: number): string {
  return isObject(item) && typeof item.name === "string" && item.name !== ""
    ? item.name
    : `${list.items.title} ${index + 1}`;
}

/** All parameters are found from here, so all are in the currency and at the size of their values. */
export function rootParameter(schema: ParameterSchema, value: Json): Parameter {
  return { path: "", label: schema.title, unit: "", schema: schemaFor(schema, value), value };
}

/** The parameter that an item of a population names by its `path`. */
export function targetOf(scope: Parameter | undefined, item: Json | undefined): Parameter | undefined {
  const path = isObject(item) ? item.path : undefined;
  if (typeof path !== "string" || !canDifferByInvestor(path)) return undefined;
  return path.split(".").reduce((found, step) => found && childParameter(found, step), scope);
}

/** Gives a value in a population the label, the unit and the range of the parameter that it is for. */
function asTarget(setting: Parameter, item: JsonObject, step: string): Parameter {
  const target = targetOf(setting.scope, item);
  if (!target) return setting;
  const { lever = false, title } = setting.schema;
  if (step === "value") {
    const whose = typeof item.group === "string" ? item.group : setting.item?.replace(/, [^,]*$/, "");
    const label = `${target.label} (${whose})`;
    return { ...setting, label, unit: target.unit, schema: { ...target.schema, lever, advanced: false } };
  }
  if (target.schema.control !== "number") return setting;
  const unit = item.relative ? "factor" : target.unit;
  const { description } = setting.schema;
  const range = { minimum: -Number.MAX_VALUE, maximum: Number.MAX_VALUE };
  return {
    ...setting,
    label: `${title} (${target.label})`,
    unit,
    schema: { control: "number", type: "number", title, description, unit, ...range, default: null },
  };
}

export function childParameter(parent: Parameter, step: string): Parameter | undefined {
  const child = declaredChild(parent, step);
  if (!child || !(parent.scope || isPopulation(child.schema))) return child;
  child.scope = parent.scope ?? parent;
  return child.schema.control === "setting" && isObject(parent.value)
    ? asTarget(child, parent.value, step)
    : child;
}

function declaredChild(parent: Parameter, step: string): Parameter | undefined {
  const { schema, value } = parent;
  const path = joinPath(parent.path, step);
  if (isScalar(schema)) return undefined;
  if (schema.control === "list") {
    const index = listIndex(step);
    if (index === undefined || !Array.isArray(value) || index >= value.length) return undefined;
    const name = itemName(schema, value[index], index);
    const [label, item] = parent.item
      ? [`${name} (${parent.item})`, `${parent.item}, ${name}`]
      : [name, name];
    return { path, label, unit: unitOf(schema), schema: schema.items, value: value[index], item };
  }
  const child = propertyOf(groupFor(schema, value), step);
  if (!child) return undefined;
  const { item } = parent;
  const label = item === undefined ? child.title : `${child.title} (${item})`;
  return {
    path,
    label,
    unit: unitOf(child),
    schema: child,
    value: isObject(value) ? value[step] : undefined,
    item,
  };
}

export function childParameters(parent: Parameter): Parameter[] {
  const { schema, value } = parent;
  if (isScalar(schema)) return [];
  const steps =
    schema.control === "list"
      ? Object.keys(Array.isArray(value) ? value : [])
      : Object.keys(groupFor(schema, value).properties);
  return steps.map((step) => childParameter(parent, step)!);
}

export function findParameter(schema: ParameterSchema, values: Json, path: string): Parameter | undefined {
  let found: Parameter | undefined = rootParameter(schema, values);
  for (const step of path.split(".")) found &&= childParameter(found, step);
  return found;
}

/** The values that a population sets for its groups, which are levers like any other. */
export function targetedLevers(population: Parameter): Parameter<ScalarSchema>[] {
  return childParameters(childParameter(population, "targeting")!)
    .map((item) => childParameter(item, "value")!)
    .filter((lever): lever is Parameter<ScalarSchema> => isScalar(lever.schema));
}

/**
 * Every single value, in the schema's order. Lists longer than `longestList` are left out, and so is all of a
 * population but its targeted levers.
 */
export function listParameters(
  schema: ParameterSchema,
  values: Json,
  longestList = Number.POSITIVE_INFINITY,
): Parameter<ScalarSchema>[] {
  const leaves = (parameter: Parameter): Parameter<ScalarSchema>[] => {
    if (isScalar(parameter.schema)) return [parameter as Parameter<ScalarSchema>];
    if (isPopulation(parameter.schema)) return targetedLevers(parameter);
    if (Array.isArray(parameter.value) && parameter.value.length > longestList) return [];
    return childParameters(parameter).flatMap(leaves);
  };
  return leaves(rootParameter(schema, values));
}

/** Says why a path leads nowhere, and what was probably meant. */
export function explainUnknownPath(schema: ParameterSchema, values: Json, path: string): string {
  let parent = rootParameter(schema, values);
  for (const step of path.split(".")) {
    const child = childParameter(parent, step);
    if (child) {
      parent = child;
      continue;
    }
    if (Array.isArray(parent.value) && listIndex(step) !== undefined) {
      return `${parent.path} has ${parent.value.length} items, counted from 0. To add one, set the whole list.`;
    }
    const branch = parent.schema.control === "kinds" && parent.schema.oneOf.find((b) => propertyOf(b, step));
    if (branch) return `This parameter exists only when ${parent.path}.kind is "${kindOf(branch)}".`;
    break;
  }
  return `Unknown parameter. Did you mean ${nearestPath(schema, values, path.slice(0, 200))}?`;
}

function nearestPath(schema: ParameterSchema, values: Json, path: string): string {
  const withAncestors = listParameters(schema, values, 20).flatMap((parameter) =>
    parameter.path.split(".").map((_, depth, steps) => steps.slice(0, depth + 1).join(".")),
  );
  const population = childParameter(rootParameter(schema, values), "population");
  const ofPopulation = population ? [population, ...childParameters(population)] : [];
  const known = [...new Set([...withAncestors, ...ofPopulation.map((parameter) => parameter.path)])];
  const nearest = closest(path, known);
  if (distance(path, nearest) <= 2) return nearest;
  // The right name in the wrong group, or in none, is as common as a misspelling.
  const lastStep = (dotted: string): string => dotted.split(".").at(-1)!.toLowerCase();
  const namesakes = known.filter((candidate) => lastStep(candidate) === lastStep(path));
  const shallowest = namesakes.sort((a, b) => a.split(".").length - b.split(".").length)[0];
  return shallowest ?? nearest;
}
