import { isDeepStrictEqual } from "node:util";
import {
  diffParameters,
  findParameter,
  formatParameter,
  type Issue,
  isScalar,
  isWithin,
  type Json,
  type JsonObject,
  type Model,
  type ParameterChange,
  type ParameterSchema,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";
import { attempt } from "../models";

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

/** A save that stored nothing, because someone else saved first. */
export interface EditConflict {
  conflicts: Clash[];
  /** Why the two edits cannot stand together, where they touch different paths. */
  issues: Issue[];
  /** The base for the next attempt. */
  latestVersion: number;
}

export type Merge<Value> = { merged: Value } | Omit<EditConflict, "latestVersion">;

/** Wherever one side's path is, or holds, the other's: the wider of the two. */
export function overlaps(ours: string[], others: string[]): string[] {
  const shared = (paths: string[], inner: string[]): string[] =>
    paths.filter((path) => inner.some((other) => isWithin(other, path)));
  return widest([...shared(ours, others), ...shared(others, ours)]);
}

export function widest(paths: string[]): string[] {
  const distinct = [...new Set(paths)];
  return distinct.filter((path) => !distinct.some((other) => other !== path && isWithin(path, other)));
}

export function describeClash(
  schema: ParameterSchema,
  path: string,
  sides: Record<"base" | "theirs" | "yours", Json>,
): Clash {
  const [base, theirs, yours] = [sides.base, sides.theirs, sides.yours].map((side) =>
    findParameter(schema, side, path),
  );
  const text = (found: typeof base): string =>
    found ? formatParameter(found.schema, found.value) : "not set";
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
  model: Model,
  base: JsonObject,
  since: JsonObject[],
  changes: ParameterChange[],
): Merge<JsonObject> {
  const yours = resolveParameters(model, base, changes);
  const theirs = since.at(-1);
  if (!theirs) return { merged: yours };

  const schema = schemaOf(model);
  const edits = diffParameters(schema, base, yours);
  const changedPaths = (from: JsonObject, to: JsonObject): string[] =>
    diffParameters(schema, from, to).map(({ path }) => path);
  const theirNetPaths = changedPaths(base, theirs);
  // An item removed in one version and another added in the next leave the list's length as it was.
  const theirSteps = since.flatMap((version, index) => changedPaths(since[index - 1] ?? base, version));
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
      .filter((clash) => !isDeepStrictEqual(clash.theirs, clash.yours));
  const conflicts = clashesAt(overlaps(yourPaths, theirPaths));
  if (conflicts.length > 0) return { conflicts, issues: [] };

  const yourChanges = edits.map(({ path, after }) => ({ path, value: after }));
  const { value: merged, issues } = attempt(() => resolveParameters(model, theirs, yourChanges));
  return merged ? { merged } : { conflicts: clashesAt(widest([...yourPaths, ...theirPaths])), issues };
}
