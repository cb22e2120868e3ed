import { stringify } from "safe-stable-stringify";
import { applyChanges, type ParameterChange } from "./changes";
import { valueAtRate } from "./conversion";
import { diffParameters, formatParameter } from "./diff";
import { attempt, type Issue } from "./issues";
import { isSameJson, type Json, type JsonObject } from "./json";
import { INVESTORS, mergeRows } from "./merge-rows";
import { findParameter, isWithin } from "./paths";
import { type InvestorRow, populationOf } from "./population";
import { isScalar, type ParameterSchema } from "./schema";
import { withValue } from "./values";

export interface Clash {
  path: string;
  label: string;
  unit: string;
  base: Json;
  theirs: Json;
  yours: Json;
  baseText: string;
  theirsText: string;
  yoursText: string;
}

/** Why two edits do not merge. */
export interface Disagreement {
  conflicts: Clash[];
  /** Why the two edits cannot stand together, where they touch different paths. */
  issues: Issue[];
}

export type Merge<Value, Refusal = Disagreement> = { merged: Value } | Refusal;

/** What merging needs of a model. `resolve` applies changes, and throws an InputError if the result is invalid. */
export interface ParameterRules {
  schema: ParameterSchema;
  resolve(values: JsonObject, changes: ParameterChange[]): JsonObject;
}

/** Wherever one side's path is, or holds, the other's: the wider of the two. */
function overlaps(ours: string[], others: string[]): string[] {
  const shared = (paths: string[], inner: string[]): string[] =>
    paths.filter((path) => inner.some((other) => isWithin(other, path)));
  return widest([...shared(ours, others), ...shared(others, ours)]);
}

function widest(paths: string[]): string[] {
  const distinct = [...new Set(paths)];
  return distinct.filter((path) => !distinct.some((other) => other !== path && isWithin(path, other)));
}

function describeClash(
  schema: ParameterSchema,
  path: string,
  sides: Record<"base" | "theirs" | "yours", Json>,
): Clash {
  const [base, theirs, yours] = [sides.base, sides.theirs, sides.yours].map((side) =>
    findParameter(schema, side, path),
  );
  const text = (found: typeof base): string =>
    found ? formatParameter(found.schema, found.value, found.scope) : "not set";
  const named = yours ?? theirs ?? base;
  return {
    path,
    label: named?.label ?? path,
    unit: named?.unit ?? "",
    base: base?.value ?? null,
    theirs: theirs?.value ?? null,
    yours: yours?.value ?? null,
    baseText: text(base),
    theirsText: text(theirs),
    yoursText: text(yours),
  };
}

/**
 * Merges changes that were made to `base` with the versions that others have saved since.
 * Throws an InputError if the changes would be invalid even by themselves.
 */
export function mergeSave(
  rules: ParameterRules,
  base: JsonObject,
  since: JsonObject[],
  changes: ParameterChange[],
): Merge<JsonObject> {
  const yours = rules.resolve(base, changes);
  const theirs = since.at(-1);
  if (!theirs) return { merged: yours };
  const merge = mergeByPath(rules, { base, since, theirs, yours }, changes);
  const isInTable = ({ path }: { path: string }): boolean => isWithin(path, INVESTORS);
  if ("merged" in merge || !merge.conflicts.some((clash) => isInTable(clash) && Array.isArray(clash.yours)))
    return merge;

  // A row that comes or goes changes the table of investors as a whole, and yet need not clash with other rows.
  const tableOf = (side: JsonObject): InvestorRow[] => populationOf(side).investors;
  const rows =
    theirs.currency === yours.currency && mergeRows(tableOf(base), tableOf(theirs), tableOf(yours));
  if (!rows) return merge;
  const withRows = (side: JsonObject): JsonObject =>
    withValue(side, INVESTORS, rows as unknown as Json) as JsonObject;
  const sides = {
    base: withRows(base),
    since: since.map(withRows),
    theirs: withRows(theirs),
    yours: withRows(yours),
  };
  const byRows = mergeByPath(
    rules,
    sides,
    changes.filter((change) => !isInTable(change)),
  );
  // Where the merged rows cannot stand, as when a targeted group has lost its last row, the table is in dispute.
  return "merged" in byRows || byRows.issues.length === 0 ? byRows : merge;
}

function mergeByPath(
  { schema, resolve }: ParameterRules,
  { base, since, theirs, yours }: Record<"base" | "theirs" | "yours", JsonObject> & { since: JsonObject[] },
  changes: ParameterChange[],
): Merge<JsonObject> {
  const edits = diffParameters(schema, base, yours);
  const changedPaths = (from: JsonObject, to: JsonObject): string[] =>
    diffParameters(schema, from, to).map(({ path }) => path);
  const theirNetPaths = changedPaths(base, theirs);
  // An item removed in one version and another added in the next leave the list's length as it was.
  const theirSteps =
    since.length > 1
      ? since.flatMap((version, index) => changedPaths(since[index - 1] ?? base, version))
      : [];
  const theirPaths = [
    ...theirNetPaths,
    ...theirSteps.filter((step) => theirNetPaths.some((path) => isWithin(path, step))),
  ];
  // Setting a value to what it was is still a wish for that value.
  const restated = changes.flatMap(({ path }) => {
    const found = findParameter(schema, yours, path);
    return found && isScalar(found.schema) ? [path] : [];
  });
  const yourPaths = [...edits.map(({ path }) => path), ...restated];

  const clashesAt = (paths: string[]): Clash[] =>
    paths
      .map((path) => describeClash(schema, path, { base, theirs, yours }))
      .filter((clash) => !isSameJson(clash.theirs, clash.yours));
  // An amount that one side typed in the old currency must not pass for one in the other side's new currency.
  const setsOldMoney = (side: JsonObject): boolean =>
    side.currency === base.currency &&
    diffParameters(schema, base, side).some(
      ({ path, after }) => !isSameJson(valueAtRate(schema, path, after, 2, side), after),
    );
  const currency =
    yours.currency !== theirs.currency && [yours, theirs].some(setsOldMoney) ? ["currency"] : [];
  const conflicts = clashesAt(widest([...currency, ...overlaps(yourPaths, theirPaths)]));
  if (conflicts.length > 0) return { conflicts, issues: [] };

  const yourChanges = edits.map(({ path, after }) => ({ path, value: after }));
  const { value: merged, issues } = attempt(() => resolve(theirs, yourChanges));
  return merged ? { merged } : { conflicts: clashesAt(widest([...yourPaths, ...theirPaths])), issues };
}

type Changes = ParameterChange[];

const isSameChanges = (some: Changes, others: Changes): boolean => stringify(some) === stringify(others);

const under = (changes: Changes, path: string): Changes =>
  changes.filter((change) => isWithin(change.path, path));

/** The paths that `after` adds, drops or gives another value. */
function editedPaths(before: Changes, after: Changes): string[] {
  const at = (changes: Changes, path: string): Changes => changes.filter((change) => change.path === path);
  const paths = new Set([...before, ...after].map(({ path }) => path));
  return [...paths].filter((path) => !isSameChanges(at(before, path), at(after, path)));
}

/** Merges two edits of a variant's set of changes, all three sets being written for `values`. */
export function mergeVariantSave(
  { schema, resolve }: ParameterRules,
  values: JsonObject,
  { base, theirs, yours }: Record<"base" | "theirs" | "yours", Changes>,
): Merge<Changes> {
  const [yourPaths, theirPaths] = [editedPaths(base, yours), editedPaths(base, theirs)];
  const effect = (changes: Changes): JsonObject =>
    attempt(() => applyChanges(schema, values, changes)).value ?? values;
  const sides = { base: effect(base), theirs: effect(theirs), yours: effect(yours) };
  const clashesAt = (paths: string[]): Clash[] =>
    paths
      .filter((path) => !isSameChanges(under(theirs, path), under(yours, path)))
      .map((path) => describeClash(schema, path, sides));

  const conflicts = clashesAt(overlaps(yourPaths, theirPaths));
  if (conflicts.length > 0) return { conflicts, issues: [] };

  const isYours = ({ path }: ParameterChange): boolean => yourPaths.some((edited) => isWithin(path, edited));
  const merged = [...theirs.filter((change) => !isYours(change)), ...yours.filter(isYours)];
  const { issues } = attempt(() => resolve(values, merged));
  return issues.length === 0
    ? { merged }
    : { conflicts: clashesAt(widest([...yourPaths, ...theirPaths])), issues };
}
