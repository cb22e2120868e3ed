import {
  type Cell,
  cellAt,
  cellsOf,
  type Grid,
  type Row,
  refuseOverflow,
  sampleOf,
  textOf,
  wordOf,
} from "../cells/grid";
import { FileError, quoted } from "../file-error";
import type { ReadOptions } from "../options";
import type { LeftOut } from "../table/left-out";
import {
  type Column,
  choiceOfColumn,
  columnsCalled,
  holdsMostly,
  isHeaded,
  type Table,
} from "../table/table";
import { selectRows } from "../table/where";
import { isDate, readDate } from "../values/dates";
import { isMissing, isNumeric } from "../values/numbers";
import { findPartColumn, joinDate, type PartColumn, yearIn } from "./date-parts";
import { findDatedTable, isRowIndex } from "./header";
import * as HEADED from "./headings";
import { type Layout, MOST_COLUMNS_SEARCHED, SUMMARY } from "./layout";
import { neighbours } from "./steps";

/** Those that pass, unless none does. */
function preferring(columns: Column[], test: (column: Column) => boolean): Column[] {
  const passing = columns.filter(test);
  return passing.length > 0 ? passing : columns;
}

/** The one likely column, or the one that the user names among the possible ones. */
function chooseColumn(
  option: "column" | "dateColumn",
  table: Table,
  columns: { likely: Column[]; possible: Column[] },
  asked: string | undefined,
): Column {
  const { likely, possible } = columns;
  const found = asked === undefined ? likely : columnsCalled(possible, asked);
  if (found[0] && !found[1]) return found[0];
  const [what, row] = [option === "column" ? "prices" : "dates", table.header[0]?.number];
  if (likely.length === 0) throw new FileError("layout", { row }, `No column holds ${what}.`);
  const message = found[0]
    ? `Several columns may hold the ${what}. Choose one.`
    : `No column of ${what} is named ${quoted(asked)}.`;
  const choices = (found[0] ? found : likely).map((column) => choiceOfColumn(possible, column));
  throw new FileError("several-columns", { row, column: found[1]?.number }, message, { option, choices });
}

interface DateSource {
  columns: Column[];
  dateIn(row: Row): Cell;
  /** Whether the row is for several periods at once, such as "JAN THRU MAR". */
  isOtherPeriod?(row: Row): boolean;
}

/** Marketing years listed month by month begin with the month at which the year changes. */
function firstMonthOf(rows: Row[], year: Column, { partOf }: PartColumn): number {
  if (!holdsMostly(rows, year.number, (cell) => yearIn(cell)?.spans === true)) return 1;
  const months = rows.flatMap((row) => {
    const part = partOf(row);
    return part?.kind === "M" ? [{ month: part.number, year: cellAt(row, year.number).value }] : [];
  });
  for (const [from, to] of neighbours(months)) {
    if (from.year === to.year) continue;
    if ((from.month % 12) + 1 === to.month) return to.month;
    if ((to.month % 12) + 1 === from.month) return from.month;
  }
  throw new FileError(
    "not-a-date",
    { column: year.number },
    "Nothing shows with which month a marketing year begins. Give calendar years.",
  );
}

/** A date spread over columns for the year, its month or other part, and perhaps the day. */
function splitDates(year: Column, columns: Column[], rows: Row[]): DateSource | undefined {
  const within = findPartColumn(
    columns.filter((column) => column !== year),
    rows,
  );
  if (!within) return undefined;
  const day = columns.find(
    (column) => isHeaded(column, HEADED.DAY) && holdsMostly(rows, column.number, isNumeric),
  );
  const firstMonth = firstMonthOf(rows, year, within);
  const partCell = (row: Row): Cell => cellAt(row, within.column.number);
  return {
    columns: [year, within.column, ...(day ? [day] : [])],
    isOtherPeriod: (row) => !within.partOf(row) && /\p{L}.* (?:thru|to|-) /iu.test(textOf(partCell(row))),
    dateIn: (row) => {
      const [cell, part] = [cellAt(row, year.number), within.partOf(row)];
      if (!yearIn(cell)) return cell;
      if (!part) return { ...partCell(row), value: `${textOf(cell)} ${textOf(partCell(row)) || "?"}` };
      const date = joinDate(cell, part, firstMonth);
      return {
        ...cell,
        value: day && part.kind === "M" ? `${date}-${textOf(cellAt(row, day.number)) || "?"}` : date,
      };
    },
  };
}

const CLOCK = /^\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?/i;

/** One column of dates, with the time of day from a column beside it. */
function wholeDates(column: Column, columns: Column[], rows: Row[]): DateSource {
  const clock = columns.find(({ number }) => holdsMostly(rows, number, (cell) => CLOCK.test(textOf(cell))));
  return {
    columns: clock ? [column, clock] : [column],
    dateIn: (row) => {
      const cell = cellAt(row, column.number);
      const time = clock && !textOf(cell).includes(":") && CLOCK.exec(textOf(cellAt(row, clock.number)))?.[0];
      return time && cell.value !== "" ? { ...cell, value: `${textOf(cell)} ${time}` } : cell;
    },
  };
}

function findDates(table: Table, columns: Column[], rows: Row[], asked: string | undefined): DateSource {
  const sample = sampleOf(rows);
  const daysIn = ({ number }: Column): (number | undefined)[] =>
    sample.map((row) => readDate(cellAt(row, number), "dmy")?.days);
  const possible = columns.filter(({ number }) => holdsMostly(rows, number, isDate));
  // A price such as 1850 reads as a year too, so plain numbers are dates only for want of better.
  const isSpelled = ({ number }: Column): boolean => !holdsMostly(rows, number, isNumeric);
  const likely = [
    (column: Column) => isHeaded(column, HEADED.SDMX_DATE),
    (column: Column) => !isHeaded(column, HEADED.REMARK) && !isHeaded(column, HEADED.CODE),
    ({ number }: Column) =>
      sample.filter((row) => !isMissing(cellAt(row, number))).length > 0.8 * sample.length,
    (column: Column) =>
      !isSpelled(column) || new Set(sample.map((row) => textOf(cellAt(row, column.number)))).size > 1,
    isSpelled,
    (column: Column) => isSpelled(column) || isHeaded(column, HEADED.YEAR),
    (column: Column) => isSpelled(column) || isHeaded(column, HEADED.DATE),
    (column: Column) => !isHeaded(column, HEADED.END_OF_INTERVAL),
  ]
    .reduce(preferring, possible)
    .filter(
      (column, index, all) =>
        index === 0 || (isSpelled(column) && daysIn(column).join() !== daysIn(all[0] as Column).join()),
    );
  const column = chooseColumn("dateColumn", table, { likely, possible }, asked);
  const holdsYears = holdsMostly(rows, column.number, (cell) => yearIn(cell) !== undefined);
  return (holdsYears && splitDates(column, columns, rows)) || wholeDates(column, columns, rows);
}

function findPrices(
  table: Table,
  columns: Column[],
  rows: Row[],
  firstDate: number,
  asked: string | undefined,
): Column {
  const hasDigits = (cell: Cell): boolean => /\d/.test(textOf(cell));
  const isWithheld = ({ number }: Column): boolean =>
    rows.every((row) => isMissing(cellAt(row, number))) &&
    rows.some((row) => cellAt(row, number).value !== "");
  // A column headed as a price stays in the running though it cannot be read, or a neighbour would be fitted in its place.
  const possible = columns.filter((column) =>
    holdsMostly(rows, column.number, isNumeric)
      ? !(column.number < firstDate && isRowIndex(rows, column.number))
      : isHeaded(column, HEADED.PRICE) && (holdsMostly(rows, column.number, hasDigits) || isWithheld(column)),
  );
  const isBookkeeping = (column: Column): boolean =>
    !isHeaded(column, HEADED.PRICE) &&
    ([HEADED.CODE, HEADED.REMARK, HEADED.YEAR, HEADED.DAY].some((words) => isHeaded(column, words)) ||
      /^(?:hour|stunde|week|month|quarter)$/.test(column.word));
  const likely = [
    (column: Column) => isHeaded(column, HEADED.SDMX_VALUE),
    (column: Column) => !isBookkeeping(column),
  ].reduce(preferring, possible);
  return chooseColumn("column", table, { likely, possible }, asked);
}

/** A row a date. */
export function layoutDown(grid: Grid, options: ReadOptions, leftOut: LeftOut): Layout {
  const table = findDatedTable(grid);
  const selection = selectRows(table, options, leftOut);
  const columns = table.columns.slice(0, MOST_COLUMNS_SEARCHED);
  const filled = selection.rows.filter(({ values }) => values.length > 1);
  const dates = findDates(table, columns, filled, options.dateColumn);
  const [rows, undated]: [Row[], Row[]] = [[], []];
  for (const row of selection.rows) (isDate(dates.dateIn(row)) ? rows : undated).push(row);

  const widest = table.header.toSorted((a, b) => b.values.length - a.values.length)[0];
  if (widest) {
    const width = widest.values.length;
    refuseOverflow(
      widest,
      rows.filter((row) => row.values.length > width && cellsOf(row).slice(width).some(isNumeric)),
    );
  }
  const others = columns.filter(
    (column) => !dates.columns.includes(column) && !selection.columns.includes(column),
  );
  const price = findPrices(table, others, rows, dates.columns[0]?.number ?? 0, options.column);

  for (const row of undated) {
    const date = dates.dateIn(row);
    if (!isNumeric(cellAt(row, price.number))) leftOut.add("it holds neither a date nor a price", row.number);
    else if (SUMMARY.test(wordOf(date)))
      leftOut.add(`${quoted(textOf(date))} sums up other rows`, row.number);
    else if (dates.isOtherPeriod?.(row)) leftOut.add("it is for no single period", row.number);
    else
      throw new FileError(
        "not-a-date",
        date,
        date.value === "" ? "The price has no date." : `${quoted(textOf(date))} is not a date.`,
      );
  }
  return {
    table,
    selection,
    rows,
    priceColumns: [price],
    dateColumns: dates.columns,
    dateAt: dates.dateIn,
    notes: [],
  };
}
