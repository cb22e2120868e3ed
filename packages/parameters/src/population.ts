import type { ParameterChange } from "./changes";
import { formatExact } from "./format";
import type { Issue } from "./issues";
import { isObject, type Json, type JsonObject } from "./json";

export const MOST_INVESTOR_ROWS = 10_000;
/** Rows times draws. */
export const MOST_INVESTORS = 100_000;
export const MOST_GROUPS = 1000;

/** The scenario with its own changes. It stands for `count` investors. Its name and group may be empty. */
export interface InvestorRow {
  name: string;
  group: string;
  count: number;
  changes: ParameterChange[];
}

/** It is cut to what the parameter allows. With `relative`, the draw multiplies the row's value. */
export type Spread = { path: string; relative?: boolean } & (
  | { distribution: "uniform"; low: number; high: number }
  | { distribution: "triangular"; low: number; mode: number; high: number }
  | { distribution: "normal" | "lognormal"; mean: number; sd: number }
);

/** A lever's value for one group. */
export interface Targeting extends ParameterChange {
  group: string;
}

/** The parameters under `population`, which every model takes. */
export interface Population {
  investors: InvestorRow[];
  spread: Spread[];
  /** For each row, where something is spread. */
  draws: number;
  targeting: Targeting[];
}

const NOBODY: Population = { investors: [], spread: [], draws: 64, targeting: [] };
const ONE_ROW: InvestorRow[] = [{ name: "", group: "", count: 1, changes: [] }];

/** Of resolved values. Those stored without a population have an empty one. */
export function populationOf(values: Json | undefined): Population {
  const given = isObject(values) && isObject(values.population) ? values.population : undefined;
  return { ...NOBODY, ...given };
}

export function hasPopulation(values: Json | undefined): boolean {
  const { investors, spread } = populationOf(values);
  return investors?.length > 0 || spread?.length > 0;
}

export function withoutPopulation({ population: _, ...own }: JsonObject): JsonObject {
  return own;
}

/** A population without a table has one row, of count 1. */
export function rowsOf({ investors }: Population): InvestorRow[] {
  return investors.length > 0 ? investors : ONE_ROW;
}

export function drawsOf({ spread, draws }: Population): number {
  return spread.length > 0 ? draws : 1;
}

export function rowName({ name }: InvestorRow, index: number): string {
  return name || `Investor ${index + 1}`;
}

export function groupName(group: string): string {
  return group || "No group";
}

/** Whether a row, a spread or a group may set it. All investors share one currency and meet the same luck. */
export function canDifferByInvestor(path: string): boolean {
  return !/^(?:population(?:\.|$)|currency$|seed$)/.test(path);
}

function covers(change: ParameterChange, path: string): boolean {
  if (change.path === path) return true;
  if (!path.startsWith(`${change.path}.`)) return false;
  // An object merges, so it hides only what it names.
  const [step = ""] = path.slice(change.path.length + 1).split(".");
  if (!isObject(change.value)) return true;
  return (
    Object.hasOwn(change.value, step) &&
    covers({ path: `${change.path}.${step}`, value: change.value[step]! }, path)
  );
}

/** How many of the population's rows set a parameter again, whatever the scenario says, and by what means. */
function hiding(population: Population, path: string): { rows: number; by: "spread" | "targeting" | "rows" } {
  const rows = rowsOf(population);
  if (population.spread.some((spread) => spread.path === path && !spread.relative))
    return { rows: rows.length, by: "spread" };
  const touches = (change: ParameterChange): boolean =>
    covers(change, path) || change.path.startsWith(`${path}.`);
  const targeted = new Set(population.targeting.filter(touches).map(({ group }) => group));
  return {
    rows: rows.filter((row) => targeted.has(row.group) || row.changes.some(touches)).length,
    by: targeted.size > 0 ? "targeting" : "rows",
  };
}

/** Whether the scenario's own value of a parameter reaches nobody in its population. */
export function isHiddenFromAll(values: Json, path: string): boolean {
  const population = populationOf(values);
  return hiding(population, path).rows === rowsOf(population).length;
}

/**
 * A warning for each of these paths that the population of `values` sets again, for some investors or for all.
 * Give it the paths at which a variant differs from its scenario.
 */
export function hiddenChanges(values: Json, changed: readonly { path: string; label?: string }[]): Issue[] {
  if (!hasPopulation(values)) return [];
  const population = populationOf(values);
  const all = rowsOf(population).length;
  return changed.flatMap(({ path, label = path }) => {
    const { rows, by } = hiding(population, path);
    if (rows === 0 || !canDifferByInvestor(path)) return [];
    const kept = by === "targeting" ? "their own or their group's value" : "their own value";
    const fate =
      by === "spread"
        ? "has no effect, since a spread draws it for everybody"
        : rows === all
          ? `is hidden in every row of the population: all keep ${kept}`
          : `is hidden in ${formatExact(rows)} of the population's ${formatExact(all)} rows, which keep ${kept}`;
    return [{ path, message: `The change to ${label} ${fate}.` }];
  });
}
