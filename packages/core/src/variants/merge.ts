import { isDeepStrictEqual } from "node:util";
import {
  applyChanges,
  isWithin,
  type JsonObject,
  type Model,
  type ParameterChange,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";
import { attempt } from "../models";
import { describeClash, type Merge, overlaps, widest } from "../scenarios/merge";

type Changes = ParameterChange[];

const under = (changes: Changes, path: string): Changes =>
  changes.filter((change) => isWithin(change.path, path));

/** The paths that `after` adds, drops or gives another value. */
function editedPaths(before: Changes, after: Changes): string[] {
  const at = (changes: Changes, path: string): Changes => changes.filter((change) => change.path === path);
  const paths = new Set([...before, ...after].map(({ path }) => path));
  return [...paths].filter((path) => !isDeepStrictEqual(at(before, path), at(after, path)));
}

/** Merges two edits of a variant's set of changes, all three sets being written for `values`. */
export function mergeVariantSave(
  model: Model,
  values: JsonObject,
  { base, theirs, yours }: Record<"base" | "theirs" | "yours", Changes>,
): Merge<Changes> {
  const schema = schemaOf(model);
  const [yourPaths, theirPaths] = [editedPaths(base, yours), editedPaths(base, theirs)];
  const effect = (changes: Changes): JsonObject =>
    attempt(() => applyChanges(schema, values, changes)).value ?? values;
  const sides = { base: effect(base), theirs: effect(theirs), yours: effect(yours) };
  const clashesAt = (paths: string[]): ReturnType<typeof describeClash>[] =>
    paths
      .filter((path) => !isDeepStrictEqual(under(theirs, path), under(yours, path)))
      .map((path) => describeClash(schema, path, sides));

  const conflicts = clashesAt(overlaps(yourPaths, theirPaths));
  if (conflicts.length > 0) return { conflicts, issues: [] };

  const isYours = ({ path }: ParameterChange): boolean => yourPaths.some((edited) => isWithin(path, edited));
  const merged = [...theirs.filter((change) => !isYours(change)), ...yours.filter(isYours)];
  const { issues } = attempt(() => resolveParameters(model, values, merged));
  return issues.length === 0
    ? { merged }
    : { conflicts: clashesAt(widest([...yourPaths, ...theirPaths])), issues };
}
