import type { ParameterChange } from "./changes";
import { identityOf, isRearranged } from "./diff";
import { isObject, type Json, type JsonObject } from "./json";
import { isWithin, listIndex } from "./paths";

function newIndex(before: Json[], after: Json[], index: number): number | undefined {
  if (!isRearranged(before, after)) return index;
  const identity = identityOf(before[index]);
  // Items added at the end move nothing, even if one equals an older item.
  const isAppended = after.length > before.length && !isRearranged(before, after.slice(0, before.length));
  if (isAppended && (identityOf(after[index]) === identity || !after.map(identityOf).includes(identity)))
    return index;
  const placesIn = (list: Json[]): number[] =>
    list.flatMap((item, place) => (identityOf(item) === identity ? [place] : []));
  const [were, are] = [placesIn(before), placesIn(after)];
  // Equal items can be told apart only by their order, and only while none has come or gone.
  return were.length === are.length ? are[were.indexOf(index)] : undefined;
}

export interface FollowedPath {
  path: string;
  /** The item is gone, and `path` is that of its list. */
  lost: boolean;
}

/** Where a path that was written for `before` points in `after`, whose lists may have been rearranged. */
export function followPath(before: Json, after: Json, path: string): FollowedPath {
  const steps = path.split(".");
  let [was, is]: (Json | undefined)[] = [before, after];
  for (const [depth, step] of steps.entries()) {
    const index = listIndex(step);
    if (Array.isArray(was) && Array.isArray(is) && index !== undefined && index < was.length) {
      const moved = newIndex(was, is, index);
      if (moved === undefined) return { path: steps.slice(0, depth).join("."), lost: true };
      steps[depth] = String(moved);
      [was, is] = [was[index], is[moved]];
    } else if (isObject(was) && isObject(is) && Object.hasOwn(was, step)) {
      [was, is] = [was[step], is[step]];
    } else break;
  }
  return { path: steps.join("."), lost: false };
}

/** The same, for callers to whom a lost item is simply gone. */
export function followedPath(before: Json, after: Json, path: string): string | undefined {
  const followed = followPath(before, after, path);
  return followed.lost ? undefined : followed.path;
}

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
