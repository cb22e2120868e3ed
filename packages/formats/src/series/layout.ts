import { type Cell, cellsOf, type Row, sampleOf } from "../cells/grid";
import type { Column, Table } from "../table/table";
import type { Selection } from "../table/where";
import { isDate } from "../values/dates";
import { isNumeric } from "../values/numbers";

/** Where a price history lies in a table. Each of `rows` has a price in each of `priceColumns`. */
export interface Layout {
  table: Table;
  selection: Selection;
  rows: Row[];
  /** One, unless the dates run across. */
  priceColumns: Column[];
  dateColumns: Column[];
  dateAt(row: Row, column: Column): Cell;
  /** Where the dates run across: the part of the date that a row gives, if any. */
  periodOfRow?(row: Row): string;
  notes: string[];
}

export const MOST_COLUMNS_SEARCHED = 500;

/** A date and a number, in different cells. */
export function isEntry(row: Row): boolean {
  const cells = cellsOf(row).slice(0, MOST_COLUMNS_SEARCHED);
  const numbers = cells.filter(isNumeric);
  return cells.some((cell) => numbers.some((number) => number !== cell) && isDate(cell));
}

export function hasEntries(rows: Row[]): boolean {
  return sampleOf(rows).filter(isEntry).length >= 3;
}

export const SUMMARY: RegExp =
  /^(?:grand total|total|sum|summe|average|avg|mean|mittelwert|median|min|max|minimum|maximum|count)\b/;
