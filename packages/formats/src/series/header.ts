import { cellAt, type Grid, type Row, sampleOf, textOf, usedColumns, wordOf } from "../cells/grid";
import { FileError } from "../file-error";
import { holdsMostly, type Table, tableBelow } from "../table/table";
import { isDate } from "../values/dates";
import { isMissing, isNumeric } from "../values/numbers";
import { DATE } from "./headings";
import { isEntry, MOST_COLUMNS_SEARCHED } from "./layout";

const MOST_HEADER_ROWS = 8;

/** The row numbers that R and pandas write. */
export function isRowIndex(rows: Row[], column: number): boolean {
  const offsetOf = (row: Row, index: number): number => Number(textOf(cellAt(row, column))) - index;
  const offset = rows[0] && offsetOf(rows[0], 0);
  return (offset === 0 || offset === 1) && rows.every((row, index) => offsetOf(row, index) === offset);
}

const columnsOf = (rows: Row[], test: typeof isDate): number[] =>
  usedColumns(rows)
    .slice(0, MOST_COLUMNS_SEARCHED)
    .filter((column) => holdsMostly(rows, column, test));

/** The nearest rows above the entries that have words over their dates and numbers. */
function findHeader(above: Row[], entries: Row[]): Row[] {
  const columns = columnsOf(entries, (cell) => isNumeric(cell) || isDate(cell)).filter(
    (column) => !isRowIndex(entries, column),
  );
  const wordsIn = (row: Row): number =>
    columns
      .map((column) => cellAt(row, column))
      .filter((cell) => !isMissing(cell) && !isNumeric(cell) && !isDate(cell)).length;
  const side = columns[0] ?? 1;
  const isHeading = (row: Row | undefined): row is Row =>
    row !== undefined && row.values.length > 1 && !isDate(cellAt(row, side)) && wordsIn(row) > 0;
  const candidates = above.filter(isHeading);
  const main = candidates.findLast((row) => wordsIn(row) >= Math.max(2, columns.length)) ?? candidates.at(-1);
  if (!main) return [];

  const numbered = new Map(above.map((row) => [row.number, row]));
  const header = [main];
  // Below it, a row of units. Text that fills the side as well is an entry that cannot be read.
  for (
    let row = numbered.get(main.number + 1);
    isHeading(row) && cellAt(row, side).value === "";
    row = numbered.get(row.number + 1)
  )
    header.push(row);
  for (let row = numbered.get(main.number - 1); isHeading(row); row = numbered.get(row.number - 1)) {
    // Above the row that names the dates, a row that begins with text is a title, such as "Source, Eurostat".
    const isTitle =
      row.values[0] !== "" &&
      header.some((lower) => lower.values.some((value) => DATE.test(wordOf({ value }))));
    if (isTitle || header.length >= MOST_HEADER_ROWS) break;
    header.unshift(row);
  }
  return header;
}

/** The table of a grid whose dates run down. */
export function findDatedTable(grid: Grid): Table {
  const { rows } = grid;
  const likely = sampleOf(rows.slice(Math.floor(rows.length / 2))).filter(isEntry);
  const dated = columnsOf(likely.length > 0 ? likely : sampleOf(rows, 2000).filter(isEntry), isDate);
  const start =
    dated.length > 0
      ? rows.findIndex((row) => dated.some((column) => isDate(cellAt(row, column))) && isEntry(row))
      : -1;
  if (start < 0) {
    const message =
      "No row has both a date and a price. A history needs a column of dates, such as 2024-01-31, and one of prices.";
    throw new FileError("layout", {}, message);
  }
  return tableBelow(grid, findHeader(rows.slice(0, start), rows.slice(start, start + 200).filter(isEntry)));
}
