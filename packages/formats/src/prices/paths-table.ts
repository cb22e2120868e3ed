import {
  type Cell,
  cellAt,
  cellsOf,
  findHeading,
  type Grid,
  type Row,
  refuseOverflow,
  textOf,
  usedColumns,
  wordOf,
} from "../cells/grid";
import { FileError, quoted, settledBy } from "../file-error";
import type { ReadOptions } from "../options";
import { neighbours } from "../series/steps";
import { tableBelow } from "../table/table";
import { unitOfAmounts } from "../table/unit";
import { selectRows } from "../table/where";
import { isNumeric, numberReader } from "../values/numbers";

const YEAR = /^(?:years?|jahr|period|stage|time|t|y)(?:[ _]?\d+)?$/;
const PATH = /^(?:paths?|scenarios?|simulation|sim|draw|run|sample)(?:[ _]?(?:\d+|id))?$/;
const PRICE = /^(?:price\b|value$)/;
const CALENDAR_YEAR = /^(?:19|20|21)\d\d$/;

const yearIn = (cell: Cell): number => Number(/^\D*(\d+)$/.exec(textOf(cell))?.[1]);

/** Years and row numbers count by one from 0, from 1 or from a calendar year. Prices such as 50, 51, 52 do not. */
function countsByOne(cells: Cell[]): boolean {
  const lowest = cells.reduce((least, cell) => Math.min(least, yearIn(cell)), Number.POSITIVE_INFINITY);
  if (lowest > 1 && !CALENDAR_YEAR.test(String(lowest))) return false;
  const steps = new Set(neighbours(cells).map(([from, to]) => yearIn(to) - yearIn(from)));
  return steps.size === 1 && (steps.has(1) || steps.has(-1));
}

/** Puts each path's prices in the order of their years, which must follow one another. */
function byYear(years: Cell[]): (path: Cell[]) => Cell[] {
  const odd = years.find((cell) => Number.isNaN(yearIn(cell)));
  if (odd) throw new FileError("not-a-date", odd, `${quoted(textOf(odd))} is not a year.`);
  const order = years
    .map((cell, index) => ({ cell, index, year: yearIn(cell) }))
    .sort((a, b) => a.year - b.year);
  for (const [from, to] of neighbours(order)) {
    if (to.year === from.year)
      throw new FileError("repeated-date", to.cell, `The year ${to.year} is there twice.`);
    if (to.year > from.year + 1)
      throw new FileError("gap", to.cell, `There is a gap between the years ${from.year} and ${to.year}.`);
  }
  return (path) => order.map(({ index }) => path[index] as Cell);
}

/** A row for each path and year. */
function longPaths(rows: Row[], path: Cell, year: Cell, price: Cell): Cell[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const name = wordOf(cellAt(row, path.column));
    groups
      .set(name, groups.get(name) ?? [])
      .get(name)
      ?.push(row);
  }
  let span: string | undefined;
  return [...groups.values()].map((group) => {
    const years = group.map((row) => cellAt(row, year.column));
    const inOrder = byYear(years);
    const sorted = inOrder(years).map(yearIn);
    const own = `${sorted[0]} to ${sorted.at(-1)}`;
    span ??= own;
    if (own !== span)
      throw new FileError("gap", years[0] ?? {}, `This path runs from ${own}, but the first from ${span}.`);
    return inOrder(group.map((row) => cellAt(row, price.column)));
  });
}

function widePaths(header: Row | undefined, rows: Row[], options: ReadOptions): Cell[][] {
  const [first = 1, ...others] = usedColumns(rows);
  const corner = header ? wordOf(cellAt(header, first)) : undefined;
  const margin = rows.map((row) => cellAt(row, first));
  const isCornerWord =
    corner !== undefined &&
    !/\d$/.test(corner) &&
    (corner === "" || corner === "id" || YEAR.test(corner) || PATH.test(corner));
  const hasMargin =
    isCornerWord || !margin.some(isNumeric) || (!/\d$/.test(corner ?? "") && countsByOne(margin));
  const columns = hasMargin ? others : [first, ...others];
  const headings = header ? columns.map((column) => cellAt(header, column)) : [];
  const all = (cells: Cell[], pattern: RegExp): boolean =>
    cells.length > 0 && cells.every((cell) => pattern.test(wordOf(cell)));
  const inRows =
    (isCornerWord && PATH.test(corner)) ||
    all(headings, YEAR) ||
    all(headings, CALENDAR_YEAR) ||
    all(margin, PATH);
  const inColumns =
    (isCornerWord && YEAR.test(corner)) ||
    all(headings, PATH) ||
    all(margin, YEAR) ||
    (hasMargin && all(margin, CALENDAR_YEAR));
  if (inRows === inColumns && !options.paths) {
    const labels = {
      rows: `A row is a path: ${rows.length} paths of ${columns.length} years`,
      columns: `A column is a path: ${columns.length} paths of ${rows.length} years`,
    };
    const message = "Nothing shows whether a path is a row or a column.";
    throw new FileError("layout", { row: (header ?? rows[0])?.number }, message, settledBy("paths", labels));
  }
  const rowsArePaths = options.paths ? options.paths === "rows" : inRows;
  const paths = rowsArePaths
    ? rows.map((row) => columns.map((column) => cellAt(row, column)))
    : columns.map((column) => rows.map((row) => cellAt(row, column)));
  const years = rowsArePaths ? headings : hasMargin ? margin : [];
  return years.length > 0 ? paths.map(byYear(years)) : paths;
}

const isBodyRow = (row: Row): boolean => row.values.length > 1 && cellsOf(row).slice(1).some(isNumeric);

export function looksLikePaths(rows: Row[]): boolean {
  return rows.slice(0, 100).filter(isBodyRow).length > 1;
}

/** Years as headings are numbers too, but they count by one. */
function isNumberedHeader(row: Row): boolean {
  const [corner, ...rest] = cellsOf(row).filter(({ value }) => value !== "");
  if (!corner) return false;
  return countsByOne([corner, ...rest])
    ? rest.length > 1
    : /^\D+$/.test(textOf(corner)) &&
        rest.every((cell) => /^\d+$/.test(textOf(cell))) &&
        (countsByOne(rest) || YEAR.test(wordOf(corner)) || PATH.test(wordOf(corner)));
}

/** Equally likely paths of yearly prices: a row a path, a column a path, or a row a path and year. */
export function readPaths(grid: Grid, options: ReadOptions): number[][] {
  const start = grid.rows.findIndex(isBodyRow);
  const [top, above] = [grid.rows[start], grid.rows[start - 1]];
  if (!top)
    throw new FileError(
      "layout",
      {},
      "The table holds neither a tree, with a column named parent, nor paths of prices.",
    );
  const header = isNumberedHeader(top) ? top : above && above.values.length > 1 ? above : undefined;
  const table = tableBelow(grid, header ? [header] : []);
  const rows = selectRows(table, options).rows.filter(
    (row) => row.number >= top.number && (row.values.length > 1 || isNumeric(cellAt(row, 1))),
  );
  if (header) refuseOverflow(header, rows);
  const isLong = header && cellsOf(header).filter((cell) => PRICE.test(wordOf(cell))).length === 1;
  const [path, year, price] = isLong
    ? [PATH, YEAR, PRICE].map((pattern) => findHeading(header, pattern))
    : [];
  const paths = path && year && price ? longPaths(rows, path, year, price) : widePaths(header, rows, options);
  const prices = paths.flat();
  const read = numberReader(prices, grid, options);
  const priced = new Set(prices.map(({ column }) => column));
  const columns = table.columns.filter(({ number }) => priced.has(number));
  unitOfAmounts(table, { cells: prices, columns, rows }, options);
  return paths.map((cells) =>
    cells.map((cell) => {
      const amount = read(cell);
      if (amount < 0)
        throw new FileError("not-positive", cell, `The price ${quoted(cell.value)} is below zero.`);
      return amount;
    }),
  );
}
