import { isObject, type Json, joinPath, listIndex, type ModelResult } from "@hedgerow/solver";
import type { RunBundle } from "./bundle";

export interface BundleDifference {
  /** Such as "metrics.uptake.value". */
  path: string;
  /** Undefined where that side lacks it. */
  bundled: Json | undefined;
  fresh: Json | undefined;
}

export interface BundleComparison {
  matches: boolean;
  /** How many values were compared, and how many differ. */
  compared: number;
  differing: number;
  /** The first few. */
  differences: BundleDifference[];
}

/** Admits the last digits, in which the mathematical functions of two platforms may differ. */
const [RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE] = [1e-9, 1e-12];
const MOST_LISTED = 20;
/** A new wording is not a new result. */
const WORDING = new Set([
  "answer",
  "charts",
  "label",
  "help",
  "headline",
  "note",
  "valueLabel",
  "xLabel",
  "priceLabel",
  "detail",
  "method",
  "warnings",
]);

type Part = Json | undefined;

/** The parts of an object or a list, the latter by their keys where each has its own. */
function partsOf(value: Part): Map<string, Json> | undefined {
  if (isObject(value))
    return new Map(Object.entries(value).filter(([name]) => !WORDING.has(name) && name !== "key"));
  if (!Array.isArray(value)) return undefined;
  const byKey = new Map(
    value.map((item, index) => [
      isObject(item) && typeof item.key === "string" ? item.key : String(index),
      item,
    ]),
  );
  return byKey.size === value.length ? byKey : new Map(Object.entries(value));
}

function agree(bundled: Part, fresh: Part): boolean {
  if (typeof bundled !== "number" || typeof fresh !== "number") return bundled === fresh;
  return Math.abs(bundled - fresh) <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(fresh);
}

export function compareWithBundle(bundle: RunBundle, result: ModelResult): BundleComparison {
  const differences: BundleDifference[] = [];
  let [compared, differing] = [0, 0];
  // A later engine may report more, such as a new series. That changes nothing that the bundle holds.
  const isOlder = bundle.engineVersion < bundle.model.engineVersion;
  const walk = (path: string, bundled: Part, fresh: Part): void => {
    const [old, current] = [partsOf(bundled), partsOf(fresh)];
    if (old && current) {
      for (const name of new Set([...current.keys(), ...old.keys()]))
        if (old.has(name) || !isOlder || listIndex(name) !== undefined)
          walk(joinPath(path, name), old.get(name), current.get(name));
      return;
    }
    compared++;
    if (!agree(bundled, fresh) && differing++ < MOST_LISTED) differences.push({ path, bundled, fresh });
  };
  // The metrics lead, so that they are the first differences listed.
  const { metrics, samples: _, ...rest } = result;
  walk("", bundle.result, JSON.parse(JSON.stringify({ metrics, ...rest })));
  return { matches: differing === 0, compared, differing, differences };
}
