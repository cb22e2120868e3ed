import { formatExact } from "./format";
import { isSameJson, type Json } from "./json";
import type { InvestorRow } from "./population";

export const INVESTORS = "population.investors";

const CLASH = Symbol("clash");
const isSame = (a: unknown, b: unknown): boolean => isSameJson(a as Json, b as Json);

/** Whichever side moved. Undefined stands for a row or a cell that is not there. */
function moved<Value>(base: Value, theirs: Value, yours: Value): Value | typeof CLASH {
  if (isSame(base, yours) || isSame(theirs, yours)) return theirs;
  return isSame(base, theirs) ? yours : CLASH;
}

/** Undefined unless names tell all the rows apart. */
function byName(rows: readonly InvestorRow[]): Map<string, InvestorRow> | undefined {
  const named = new Map(rows.map((row) => [row.name, row]));
  return named.size === rows.length && !named.has("") ? named : undefined;
}

/** Cell by cell, unless a row sets a kind or a whole group, on which the meaning of its other cells rests. */
function mergeCells(
  ...sides: [base: InvestorRow, theirs: InvestorRow, yours: InvestorRow]
): InvestorRow | typeof CLASH {
  const cell = <Value>(of: (row: InvestorRow) => Value): Value | typeof CLASH =>
    moved(of(sides[0]), of(sides[1]), of(sides[2]));
  const all = sides.flatMap(({ changes }) => changes);
  const group = cell((row) => row.group);
  const count = cell((row) => row.count);
  const isReshaped = all.some(({ path, value }) => path.endsWith(".kind") || typeof value === "object");
  if (group === CLASH || count === CLASH || isReshaped) return CLASH;
  const changes: InvestorRow["changes"] = [];
  for (const path of new Set(all.map((change) => change.path))) {
    const value = cell((row) => row.changes.findLast((change) => change.path === path)?.value);
    if (value === CLASH) return CLASH;
    if (value !== undefined) changes.push({ path, value });
  }
  return { name: sides[0].name, group, count, changes };
}

/**
 * Merges two edits of a table of investors, matching rows by name. Rows that you added follow the others.
 * Undefined if both changed the same cell, one changed a row that the other removed, or you changed the order.
 */
export function mergeRows(
  base: readonly InvestorRow[],
  theirs: readonly InvestorRow[],
  yours: readonly InvestorRow[],
): InvestorRow[] | undefined {
  const [inBase, inTheirs, inYours] = [base, theirs, yours].map(byName);
  if (!inBase || !inTheirs || !inYours) return undefined;
  const kept = base.filter(({ name }) => inYours.has(name));
  if (yours.filter(({ name }) => inBase.has(name)).some(({ name }, at) => name !== kept[at]?.name))
    return undefined;
  const merged: InvestorRow[] = [];
  for (const name of new Set([...inTheirs.keys(), ...inYours.keys()])) {
    const [was, their, your] = [inBase.get(name), inTheirs.get(name), inYours.get(name)];
    let row = moved(was, their, your);
    if (row === CLASH && was && their && your) row = mergeCells(was, their, your);
    if (row === CLASH) return undefined;
    if (row) merged.push(row);
  }
  return merged;
}

/** "2 added, 310 changed": how a table that differs as a whole came to. Empty where that cannot be told. */
export function describeRowChanges(before: readonly InvestorRow[], after: readonly InvestorRow[]): string {
  const [earlier, later] = [byName(before), byName(after)];
  if (!earlier || !later || before.length === 0 || after.length === 0) return "";
  const kinds = {
    added: after.filter(({ name }) => !earlier.has(name)),
    removed: before.filter(({ name }) => !later.has(name)),
    changed: after.filter((row) => earlier.has(row.name) && !isSame(earlier.get(row.name), row)),
  };
  const parts = Object.entries(kinds).flatMap(([kind, rows]) =>
    rows.length === 0
      ? []
      : `${rows.length <= 3 ? rows.map(({ name }) => name).join(" and ") : formatExact(rows.length)} ${kind}`,
  );
  return parts.join(", ") || "in another order";
}
