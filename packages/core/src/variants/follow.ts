import {
  findParameter,
  followPath,
  InputError,
  isWithin,
  type JsonObject,
  type Model,
  type ParameterChange,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";

export interface FollowedChanges {
  changes: ParameterChange[];
  /** The paths, as written, of changes to list items that are gone. */
  lost: string[];
}

/** A variant's changes, written for one version of its scenario, as they apply to another. */
export function followChanges(
  writtenFor: JsonObject,
  values: JsonObject,
  written: ParameterChange[],
): FollowedChanges {
  const followed: FollowedChanges = { changes: [], lost: [] };
  const ownLists: string[] = [];
  for (const change of written) {
    const inOwnList = ownLists.some((list) => isWithin(change.path, list));
    const { path, lost } = inOwnList
      ? { path: change.path, lost: false }
      : followPath(writtenFor, values, change.path);
    if (lost) followed.lost.push(change.path);
    else followed.changes.push({ path, value: change.value });
    if (typeof change.value === "object") ownLists.push(change.path);
  }
  return followed;
}

/** The full parameters of a variant over `values`. Throws an InputError if it no longer fits them. */
export function resolveVariant(
  model: Model,
  writtenFor: JsonObject,
  values: JsonObject,
  written: ParameterChange[],
): JsonObject {
  const { changes, lost } = followChanges(writtenFor, values, written);
  if (lost.length === 0) return resolveParameters(model, values, changes);
  throw new InputError(
    lost.map((path) => {
      const label = findParameter(schemaOf(model), writtenFor, path)?.label ?? path;
      return { path, message: `This variant changes ${label}, which the scenario no longer has.` };
    }),
  );
}
