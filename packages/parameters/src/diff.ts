import { stringify } from "safe-stable-stringify";
import type { ParameterChange } from "./changes";
import { formatExact, formatQuantity, withoutNoise } from "./format";
import { isObject, isSameJson, type Json, type JsonObject } from "./json";
import { describeMeaning } from "./meaning";
import { describeRowChanges } from "./merge-rows";
import { childParameters, type Parameter, rootParameter, targetOf } from "./paths";
import type { InvestorRow } from "./population";
import { groupFor, isScalar, type ListSchema, type NumberSchema, type ParameterSchema } from "./schema";

export interface ParameterDifference {
  path: string;
  label: string;
  unit: string;
  lever: boolean;
  before: Json;
  after: Json;
  /** The two values as people read them. */
  beforeText: string;
  afterText: string;
}

const LONGEST_LIST_SPELLED_OUT = 12;
/** A list in which more items have changed, such as a whole new tree, differs as a whole. */
const MOST_ITEMS_TOLD_APART = 100;

function formatSetting(schema: NumberSchema, value: number): string {
  const text = formatQuantity(value, schema.unit, (shown) => formatExact(withoutNoise(shown)));
  const meaning = describeMeaning(schema, value);
  return meaning ? `${text} (${meaning})` : text;
}

const MOST_ROWS_NAMED = 4;

/** One item of a population's lists, in the words of the parameter that it names. */
function formatPopulationItem(item: JsonObject, scope: Parameter | undefined): string {
  const target = targetOf(scope, item);
  const label = target?.label ?? String(item.path);
  if (!("distribution" in item)) {
    const text = target ? formatParameter(target.schema, item.value) : stringify(item.value);
    return `${label}${"group" in item ? ` (${item.group})` : ""}: ${text}`;
  }
  const [low, mode, high, mean, sd] = [item.low, item.mode, item.high, item.mean, item.sd].map((end) =>
    formatQuantity(Number(end), item.relative ? "" : (target?.unit ?? ""), (shown) =>
      formatExact(withoutNoise(shown)),
    ),
  );
  const shape =
    "mean" in item
      ? `with mean ${mean} and standard deviation ${sd}`
      : `from ${low} to ${high}${"mode" in item ? `, most likely ${mode}` : ""}`;
  return `${label}: ${item.relative ? "times a factor, " : ""}${item.distribution} ${shape}`;
}

function formatPopulationList(
  { format }: ListSchema,
  items: JsonObject[],
  scope: Parameter | undefined,
): string {
  if (format !== "investors") return items.map((item) => formatPopulationItem(item, scope)).join("; ");
  const count = items.reduce((sum, row) => sum + Number(row.count), 0);
  const names = items.length <= MOST_ROWS_NAMED ? items.flatMap(({ name }) => name || []) : [];
  const rows = `${formatExact(items.length)} ${items.length === 1 ? "row" : "rows"}`;
  return `${rows}${names.length > 0 ? ` (${names.join(", ")})` : ""} with a count of ${formatExact(withoutNoise(count))}`;
}

/** A value as people read it: with its unit, as a percentage, or by its label. `scope` is its `Parameter`'s. */
export function formatParameter(schema: ParameterSchema, value: Json | undefined, scope?: Parameter): string {
  if (value === null || value === undefined) return schema.nullLabel ?? "not set";
  switch (schema.control) {
    case "number":
      return typeof value === "number" ? formatSetting(schema, value) : String(value);
    case "flag":
      return value ? "yes" : "no";
    case "text":
      return String(value);
    case "setting":
      return typeof value === "object" ? stringify(value) : String(value);
    case "choice":
      return schema.enumLabels[schema.enum.indexOf(String(value))] ?? String(value);
    case "list": {
      if (!Array.isArray(value)) return String(value);
      if (value.length === 0) return "none";
      if (schema.format && value.every(isObject)) return formatPopulationList(schema, value, scope);
      if (value.length > LONGEST_LIST_SPELLED_OUT) return `${formatExact(value.length)} items`;
      return value
        .map((item) => formatParameter(schema.items, item))
        .join(isScalar(schema.items) ? ", " : "; ");
    }
    default: {
      const parts = childParameters({ ...rootParameter(schema, value), scope }).map((child) => {
        const shown = formatParameter(child.schema, child.value, scope);
        return child.path === "name" || child.path === "kind" ? shown : `${child.label}: ${shown}`;
      });
      return parts.join(", ");
    }
  }
}

export function nameOf(item: Json | undefined): string | undefined {
  return isObject(item) && typeof item.name === "string" ? item.name : undefined;
}

/** What tells a list item from its neighbours: its name, or what it sets and for whom, or else all of it. */
export function identityOf(item: Json | undefined): string {
  if (isObject(item) && typeof item.path === "string") return stringify([item.path, item.group]);
  return stringify(isObject(item) && "name" in item ? item.name : item) ?? "";
}

/** Whether an index may mean another item in `after` than it did in `before`. */
export function isRearranged(before: Json[], after: Json[]): boolean {
  if (before.length !== after.length) return true;
  // Comparing is far cheaper than spelling out, which shows in a tree of 20,000 nodes.
  const changed = [...after.keys()].filter(
    (index) =>
      !isSameJson(after[index], before[index]) && identityOf(after[index]) !== identityOf(before[index]),
  );
  // A changed name may be a rename or a replacement, and only the cautious reading is safe.
  if (changed.some((index) => isObject(after[index]) && ("name" in after[index] || "path" in after[index])))
    return true;
  const displaced = new Set(changed.map((index) => identityOf(before[index])));
  return changed.some((index) => displaced.has(identityOf(after[index])));
}

function isSameAim(item: Json | undefined, other: Json | undefined): boolean {
  if (!isObject(item) || !isObject(other)) return false;
  return ["path", "group", "distribution", "relative"].every((name) => item[name] === other[name]);
}

function haveSameParts({ schema, value: before }: Parameter, { value: after }: Parameter): boolean {
  if (isScalar(schema)) return false;
  if (schema.control !== "list") {
    return isObject(before) && isObject(after) && groupFor(schema, before) === groupFor(schema, after);
  }
  if (!Array.isArray(before) || !Array.isArray(after)) return false;
  const changed = after.filter((item, index) => !isSameJson(item, before[index]));
  // A value means something else once the path, the group or the distribution beside it has changed.
  if (schema.format && schema.format !== "investors")
    return before.length === after.length && after.every((item, index) => isSameAim(item, before[index]));
  return changed.length <= MOST_ITEMS_TOLD_APART && !isRearranged(before, after);
}

function differences(before: Parameter, after: Parameter): ParameterDifference[] {
  if (isSameJson(before.value, after.value)) return [];
  if (haveSameParts(before, after)) {
    const others = childParameters(after);
    return childParameters(before).flatMap((child, index) => differences(child, others[index]!));
  }
  const { path, label, unit, schema } = after;
  const tableOf = ({ value }: Parameter): InvestorRow[] =>
    Array.isArray(value) ? (value as unknown as InvestorRow[]) : [];
  const isTable = schema.control === "list" && schema.format === "investors";
  const rows = isTable ? describeRowChanges(tableOf(before), tableOf(after)) : "";
  return [
    {
      path,
      label,
      unit,
      lever: schema.lever ?? false,
      before: before.value ?? null,
      after: after.value ?? null,
      beforeText: formatParameter(before.schema, before.value, before.scope),
      afterText: formatParameter(schema, after.value, after.scope) + (rows && `: ${rows}`),
    },
  ];
}

/** What differs, value by value. A rearranged list, or a branch of another kind, differs as a whole. */
export function diffParameters(schema: ParameterSchema, before: Json, after: Json): ParameterDifference[] {
  return differences(rootParameter(schema, before), rootParameter(schema, after));
}

/** The changes that turn `before` into `after`. */
export function changesBetween(schema: ParameterSchema, before: Json, after: Json): ParameterChange[] {
  return diffParameters(schema, before, after).map(({ path, after: value }) => ({ path, value }));
}
