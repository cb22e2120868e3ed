import type { Row } from "../cells/grid";
import { columnLetters } from "../file-error";
import type { Column } from "../table/table";
import { labelIn } from "../table/where";
import type { Layout } from "./layout";

/** Enough of a table to see how it was read. */
export interface TableExcerpt {
  columns: { letter: string; heading: string; role: "date" | "price" | "filter" | undefined }[];
  rows: { number: number; cells: string[]; used: boolean }[];
  /** Of the whole table. */
  rowCount: number;
  columnCount: number;
}

const [MOST_ROWS, ROWS_AROUND, MOST_COLUMNS, LONGEST_CELL] = [40, 2, 30, 80];

export function excerptOf(
  { table, selection, priceColumns, dateColumns }: Layout,
  used: Row[],
): TableExcerpt {
  const prices = new Set(priceColumns);
  const roleOf = (column: Column): TableExcerpt["columns"][number]["role"] => {
    if (prices.has(column)) return "price";
    if (dateColumns.includes(column)) return "date";
    return selection.columns.includes(column) ? "filter" : undefined;
  };
  const chosen = new Set([
    ...dateColumns,
    ...selection.columns,
    ...priceColumns.slice(0, 1),
    ...table.columns,
  ]);
  const shown = new Set([...chosen].slice(0, MOST_COLUMNS));
  const columns = table.columns.filter((column) => shown.has(column));

  // The first rows that were used, each among its neighbours.
  const usedRows = new Set(used);
  const places = new Set<number>();
  for (let index = 0; index < table.rows.length && places.size < MOST_ROWS; index++) {
    if (!usedRows.has(table.rows[index] as Row)) continue;
    for (let near = index - ROWS_AROUND; near <= index + ROWS_AROUND; near++) places.add(near);
  }
  return {
    columns: columns.map((column) => ({
      letter: columnLetters(column.number),
      heading: column.heading.slice(0, LONGEST_CELL),
      role: roleOf(column),
    })),
    rows: [...places]
      .flatMap((place) => table.rows[place] ?? [])
      .map((row) => ({
        number: row.number,
        cells: columns.map((column) => labelIn(row, column).slice(0, LONGEST_CELL)),
        used: usedRows.has(row),
      })),
    rowCount: table.rows.length,
    columnCount: table.columns.length,
  };
}
