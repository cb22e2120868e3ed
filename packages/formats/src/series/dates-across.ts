import {
  type Cell,
  cellAt,
  cellsOf,
  type Grid,
  type Row,
  refuseOverflow,
  textOf,
  wordOf,
} from "../cells/grid";
import { FileError, quoted } from "../file-error";
import type { ReadOptions } from "../options";
import type { LeftOut } from "../table/left-out";
import { type Column, columnNamed, columnsCalled, holdsMostly, type Table, tableBelow } from "../table/table";
import { selectRows } from "../table/where";
import { DATE_ORDERS, isDate, readDate } from "../values/dates";
import { isNumeric } from "../values/numbers";
import { findPartColumn, joinDate, type Part, partIn, yearIn } from "./date-parts";
import { isEntry, type Layout, SUMMARY } from "./layout";
import { isEvenlySpaced, stepOf } from "./steps";

const ROWS_SEARCHED = 60;
const FEWEST_PERIODS = 3;

/** A header whose headings are dates, or else the parts of a year, by the numbers of their columns. */
type Across = { header: Row[] } & (
  | { kind: "dates"; periods: Map<number, Cell["value"]> }
  | { kind: "parts"; periods: Map<number, Part> }
);

/** Prices such as 1850 read as years too, but they do not follow each other at a usual step. */
function areDateHeadings(cells: Pick<Cell, "value">[]): boolean {
  return DATE_ORDERS.some((order) => {
    const dates = cells.flatMap((cell) => readDate(cell, order) ?? []);
    if (dates.length < Math.max(cells.length, FEWEST_PERIODS)) return false;
    if (!cells.some(isNumeric) || isEvenlySpaced(dates)) return true;
    const ascending = dates.toSorted((a, b) => a.days - b.days);
    const inOrder = [ascending, ascending.toReversed()].some((sorted) =>
      sorted.every((date, index) => date === dates[index]),
    );
    return inOrder && stepOf(ascending) !== undefined;
  });
}

function datesAcross(row: Row, next: Row | undefined): Across | undefined {
  const dated = cellsOf(row).filter(isDate);
  if (
    dated.length === 0 ||
    cellsOf(row)
      .filter(isNumeric)
      .some((cell) => !isDate(cell))
  )
    return undefined;
  // Years in one row, each over its months or quarters in the next.
  const periods = new Map<number, Cell["value"]>();
  for (const cell of next && dated.every(yearIn) ? cellsOf(next) : []) {
    const [part, year] = [partIn(cell), dated.findLast(({ column }) => column <= cell.column)];
    if (part && year) periods.set(cell.column, joinDate(year, part));
  }
  if (next && periods.size >= FEWEST_PERIODS) return { header: [row, next], periods, kind: "dates" };
  if (!areDateHeadings(dated)) return undefined;
  return {
    header: [row],
    periods: new Map(dated.map(({ column, value }) => [column, value])),
    kind: "dates",
  };
}

function partsAcross(row: Row): Across | undefined {
  const cells = cellsOf(row);
  const isNumbered = cells.filter(isNumeric).map(textOf).map(Number).join() === "1,2,3,4,5,6,7,8,9,10,11,12";
  if (!isNumbered && cells.some(isNumeric)) return undefined;
  for (const [kind, fewest] of [
    ["M", 3],
    ["W", 5],
    ["Q", 4],
    ["S", 2],
  ] as const) {
    const periods = new Map<number, Part>();
    for (const cell of cells) {
      const part = partIn(cell, "M");
      if (part?.kind === kind) periods.set(cell.column, part);
    }
    if (periods.size >= fewest) return { header: [row], periods, kind: "parts" };
  }
  return undefined;
}

/** The header of a table whose dates run across, if it is one. */
export function findAcross(rows: Row[]): Across | undefined {
  let entries = 0;
  for (const [index, row] of rows.slice(0, ROWS_SEARCHED).entries()) {
    const across = datesAcross(row, rows[index + 1]) ?? partsAcross(row);
    if (across) {
      const below = rows.slice(index + across.header.length, index + 10 * ROWS_SEARCHED);
      const sides = cellsOf(row)
        .map(({ column }) => column)
        .filter((column) => !across.periods.has(column));
      const hasPrices = below.some((each) =>
        [...across.periods.keys()].some((column) => isNumeric(cellAt(each, column))),
      );
      const hasYears = sides.some((column) =>
        holdsMostly(below, column, (cell) => yearIn(cell) !== undefined),
      );
      // With days down the side, the headings name contracts, not dates.
      const hasDays = holdsMostly(
        below,
        1,
        (cell) => !isNumeric(cell) && readDate(cell, "dmy")?.precision === "day",
      );
      if (hasPrices && !hasDays && (across.kind === "dates" || hasYears)) return across;
    }
    if (isEntry(row) && ++entries > 2) break;
  }
  return undefined;
}

/** Eurostat names the columns at the side in one cell ("freq,geo\TIME_PERIOD"), or in a row below the dates. */
function nameSides(table: Table): Table {
  const [below] = table.rows;
  const labels =
    below && cellsOf(below).every((cell) => /^$|\((?:labels|codes)\)$/.test(wordOf(cell)))
      ? below
      : undefined;
  const columns = table.columns.flatMap((column) => {
    const label = labels && textOf(cellAt(labels, column.number));
    if (label) return [columnNamed(column.number, [label])];
    const packed = /^(.+)\\time/i.exec(column.heading)?.[1]?.split(",");
    return packed?.map((name, part) => ({ ...columnNamed(column.number, [name]), part })) ?? [column];
  });
  return { ...table, columns, rows: labels ? table.rows.slice(1) : table.rows };
}

type Dating = Pick<Layout, "dateColumns" | "dateAt" | "notes"> & Required<Pick<Layout, "periodOfRow">>;

/** A year a row, and its months or quarters across. */
function yearsDown(periods: Map<number, Part>, sides: Column[], rows: Row[]): Dating {
  const year =
    sides.findLast(
      ({ number }) =>
        number < Math.min(...periods.keys()) &&
        holdsMostly(rows, number, (cell) => yearIn(cell) !== undefined),
    ) ?? (sides[0] as Column);
  const months = [...periods.values()].flatMap((part) => (part.kind === "M" ? part.number : []));
  const wraps = months.some((month, index) => month === 12 && months[index + 1] === 1);
  const firstMonth = wraps ? months[0] : 1;
  return {
    dateColumns: [year],
    periodOfRow: (row) => textOf(cellAt(row, year.number)),
    dateAt: (row, { number }) => {
      const cell = cellAt(row, year.number);
      return { ...cell, value: joinDate(cell, periods.get(number) as Part, firstMonth) };
    },
    notes: wraps
      ? [
          "Each row runs past December, so its later months are dated in the year after the one in which it begins.",
        ]
      : [],
  };
}

/** Dates across. If they are years, a column at the side may give the month. */
function datesOnTop(periods: Map<number, Cell["value"]>, header: Row, sides: Column[], rows: Row[]): Dating {
  const areYears = [...periods.values()].every((value) => yearIn({ value }));
  const within = areYears ? findPartColumn(sides, rows) : undefined;
  return {
    dateColumns: within ? [within.column] : [],
    periodOfRow: (row) => JSON.stringify(within?.partOf(row) ?? ""),
    dateAt: (row, { number }) => {
      const [value = "", part] = [periods.get(number), within?.partOf(row)];
      if (within && !part) return cellAt(row, within.column.number);
      return { row: header.number, column: number, value: part ? joinDate({ value }, part) : value };
    },
    notes: [],
  };
}

/** Undefined unless the dates run across, or if the user asks for one of those columns alone. */
export function layoutAcross(grid: Grid, options: ReadOptions, leftOut: LeftOut): Layout | undefined {
  const across = options.dateColumn === undefined ? findAcross(grid.rows) : undefined;
  if (!across) return undefined;
  const table = nameSides(tableBelow(grid, across.header));
  const priceColumns = table.columns.filter(({ number }) => across.periods.has(number));
  const sides = table.columns.filter(({ number }) => !across.periods.has(number));
  if (options.column !== undefined) {
    if (across.kind === "parts" && columnsCalled(table.columns, options.column).length > 0) return undefined;
    const message = `The dates run across this table, so no column ${quoted(options.column)} holds the prices. Choose rows instead.`;
    throw new FileError("layout", { row: across.header[0]?.number }, message);
  }
  const selection = selectRows(table, options, leftOut);
  const priced = selection.rows.filter((row) => {
    const hasPrice = priceColumns.some(({ number }) => isNumeric(cellAt(row, number)));
    if (!hasPrice) leftOut.add("it holds no price", row.number);
    return hasPrice;
  });
  const header = across.header.at(-1) as Row;
  refuseOverflow(
    header,
    priced.filter((row) => cellsOf(row).slice(header.values.length).some(isNumeric)),
  );
  const dating =
    across.kind === "parts"
      ? yearsDown(across.periods, sides, priced)
      : datesOnTop(across.periods, header, sides, priced);
  const rows = priced.filter((row) => {
    const date = dating.dateAt(row, priceColumns[0] as Column);
    if (isDate(date)) return true;
    if (!SUMMARY.test(wordOf(date)))
      throw new FileError("not-a-date", date, `${quoted(textOf(date))} is not a date.`);
    leftOut.add(`${quoted(textOf(date))} sums up other rows`, row.number);
    return false;
  });
  return { table, selection, rows, priceColumns, ...dating };
}
