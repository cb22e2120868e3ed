import { metricOf, resolveParameters, solve } from "../../../src/contract";
import { stagedCapacity } from "../../../src/models/staged-capacity";

export const run = (given = {}, changes = [], context = undefined) =>
  solve(stagedCapacity, resolveParameters(stagedCapacity, given, changes), context);
export const value = (result, key) => metricOf(result, key).value;
export const series = (result, key) => result.series.find((candidate) => candidate.key === key).y;
export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);
export const warned = (result) => result.diagnostics.warnings.map(({ path }) => path);
export const fact = (result, key) =>
  result.diagnostics.facts.find((candidate) => candidate.key === key).value;

/** A row of the table of designs, by column key. */
export function design(result, label) {
  const [{ columns, rows }] = result.tables;
  const row = rows.find(([name]) => name === label);
  return Object.fromEntries(columns.map(({ key }, column) => [key, row[column]]));
}

/** Few years and sizes, for tests that solve many times. */
export const SMALL = { method: "lattice", horizon: 3, site: { capacityStep: 500 } };
