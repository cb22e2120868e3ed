import { formatExact, formatQuantity } from "@/kit/format/numbers";
import { groupFor, isObject, isScalar, type Json, type ScalarSchema, type Schema } from "./schema";

/** A parameter found in a set of values. */
export interface Parameter<Of extends Schema = Schema> {
  path: string;
  /** Names the list item too, as in "Gross margin (wheat)". */
  label: string;
  schema: Of;
  /** A number's value is a string while what was typed cannot be read. */
  value: Json;
  /** The name of the list item that it is, or lies in. */
  item?: string;
}

/** A longer list is data, such as a tree's nodes, and not a place to look for levers. */
const LONGEST_LIST_SEARCHED = 24;

export function isWithin(path: string, ancestor: string): boolean {
  return ancestor === "" || path === ancestor || path.startsWith(`${ancestor}.`);
}

export function rootOf(schema: Schema, value: Json): Parameter {
  return { path: "", label: schema.title, schema, value };
}

export function nameOf(item: Json | undefined): string | undefined {
  return isObject(item) && typeof item.name === "string" ? item.name : undefined;
}

/** An optional group that is off has no children. */
export function childrenOf({ path, schema, value, item }: Parameter): Parameter[] {
  const at = (step: string | number): string => (path === "" ? String(step) : `${path}.${step}`);
  const labelled = (title: string): string => (item ? `${title} (${item})` : title);
  if (isScalar(schema)) return [];
  if (schema.control === "list") {
    return (Array.isArray(value) ? value : []).map((entry, index) => {
      const name = nameOf(entry) || `${schema.items.title} ${index + 1}`;
      return {
        path: at(index),
        label: labelled(name),
        schema: schema.items,
        value: entry,
        item: item ? `${item}, ${name}` : name,
      };
    });
  }
  if (!isObject(value)) return [];
  return Object.entries(groupFor(schema, value).properties).map(([name, child]) => ({
    path: at(name),
    label: labelled(child.title),
    schema: child,
    value: value[name] ?? null,
    item,
  }));
}

export function findParameter(root: Parameter, path: string): Parameter | undefined {
  if (root.path === path) return root;
  const child = childrenOf(root).find((candidate) => isWithin(path, candidate.path));
  return child && findParameter(child, path);
}

function search(parameter: Parameter, wanted: (schema: Schema) => boolean): Parameter[] {
  if (wanted(parameter.schema)) return [parameter];
  if (Array.isArray(parameter.value) && parameter.value.length > LONGEST_LIST_SEARCHED) return [];
  return childrenOf(parameter).flatMap((child) => search(child, wanted));
}

/** Every lever, wherever it lies. */
export function leversOf(root: Parameter): Parameter[] {
  return search(root, (schema) => schema.lever === true);
}

/** Every single value outside long lists, in the schema's order. */
export function scalarsOf(root: Parameter): Parameter<ScalarSchema>[] {
  return search(root, isScalar) as Parameter<ScalarSchema>[];
}

/** A value as people read it: with its unit, as a percentage, or by its label. */
export function formatParameter(schema: Schema, value: Json | undefined): string {
  if (value === null || value === undefined) return schema.nullLabel ?? "not set";
  switch (schema.control) {
    case "number":
      return typeof value === "number" ? formatQuantity(value, schema.unit, formatExact) : String(value);
    case "flag":
      return value ? "yes" : "no";
    case "text":
      return String(value);
    case "choice":
      return schema.enumLabels[schema.enum.indexOf(String(value))] ?? String(value);
    case "list": {
      const items = Array.isArray(value) ? value : [];
      if (items.length > 12) return `${formatExact(items.length)} items`;
      const separator = isScalar(schema.items) ? ", " : "; ";
      return (
        items.map((item) => nameOf(item) ?? formatParameter(schema.items, item)).join(separator) || "none"
      );
    }
    case "kinds":
      return groupFor(schema, value).title;
    case "group":
      return childrenOf(rootOf(schema, value))
        .map((child) => `${child.label}: ${formatParameter(child.schema, child.value)}`)
        .join(", ");
  }
}
