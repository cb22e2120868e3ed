import {
  type Cell,
  cellAt,
  cellsOf,
  fold,
  type Row,
  refuseOverflow,
  textOf,
  usedColumns,
  wordOf,
} from "../cells/grid";
import { columnLetters, FileError, quoted, type Settlement } from "../file-error";
import type { ReadOptions } from "../options";
import { isDate } from "../values/dates";
import { isMissing, isNumeric } from "../values/numbers";

/** Where a price history lies in a table. */
export interface HistoryLayout {
  /** The heading of the prices, if they have one. */
  label: string | undefined;
  entries: { date: Cell; price: Cell }[];
  notes: string[];
}

const DATE_HEADING =
  /(?:^|[^a-z])(?:date|datum|fecha|day|week|month|monat|mois|quarter|year|jahr|annee|period|time)(?:$|[^a-z])/;
const DATE_PARTS = [
  /^(?:year|yr|jahr|annee|ano|jaar)$/,
  /^(?:month|monat|mois|mes|maand)$/,
  /^(?:day|tag|jour|dia|dag)$/,
  /^(?:quarter|qtr|quartal)$/,
];
const SUMMARY =
  /^(?:grand total|total|sum|summe|average|avg|mean|mittelwert|median|min|max|minimum|maximum|count)\b/;
const SAMPLE_ROWS = 60;
const WIDEST_TABLE = 500;

function sampleOf(rows: Row[]): Row[] {
  const stride = Math.ceil(rows.length / SAMPLE_ROWS);
  return rows.filter((_, index) => index % stride === 0);
}

/** A date and a number, in different cells. */
function isEntry(row: Row): boolean {
  const cells = cellsOf(row).slice(0, WIDEST_TABLE);
  const numbers = cells.filter(isNumeric);
  return cells.some((cell) => numbers.some((number) => number !== cell) && isDate(cell));
}

export function looksLikeHistory(rows: Row[]): boolean {
  return sampleOf(rows).filter(isEntry).length >= 3;
}

/** The columns in which most of what the rows hold passes `test`. */
function columnsOf(rows: Row[], test: (cell: Cell) => boolean): number[] {
  const sample = sampleOf(rows);
  return usedColumns(rows)
    .slice(0, WIDEST_TABLE)
    .filter((column) => {
      const filled = (among: Row[]): Cell[] =>
        among.map((row) => cellAt(row, column)).filter((cell) => !isMissing(cell));
      const sampled = filled(sample);
      const cells = sampled.length > 0 ? sampled : filled(rows);
      return cells.filter(test).length > cells.length / 2;
    });
}

/** The row numbers that R and pandas write. */
function isRowIndex(rows: Row[], column: number): boolean {
  const offsets = new Set(rows.map((row, index) => Number(textOf(cellAt(row, column))) - index));
  return offsets.size === 1 && (offsets.has(0) || offsets.has(1));
}

/** The nearest row above the first entry that has words over all of its dates and numbers, or else over some. */
function findHeader(above: Row[], entries: Row[]): Row | undefined {
  const columns = columnsOf(entries, (cell) => isNumeric(cell) || isDate(cell)).filter(
    (column) => !isRowIndex(entries, column),
  );
  const wordsIn = (row: Row): number =>
    columns
      .map((column) => cellAt(row, column))
      .filter((cell) => !isMissing(cell) && !isNumeric(cell) && !isDate(cell)).length;
  const isDated = (row: Row): boolean => isDate(cellAt(row, columns[0] ?? 1));
  const candidates = above.filter((row) => !isDated(row) && row.values.length > 1);
  return (
    candidates.findLast((row) => wordsIn(row) >= Math.max(2, columns.length)) ??
    candidates.findLast((row) => wordsIn(row) > 0)
  );
}

function chooseColumn(
  option: "column" | "dateColumn",
  candidates: number[],
  header: Row | undefined,
  asked: string | undefined,
): number {
  const headings = candidates.map((column) => (header ? textOf(cellAt(header, column)) : ""));
  const choices: Settlement["choices"] = candidates.map((column, index) => {
    const heading = headings[index] ?? "";
    const isUnique =
      heading !== "" &&
      heading.length <= 200 &&
      headings.filter((other) => fold(other) === fold(heading)).length === 1;
    const letters = columnLetters(column);
    return isUnique
      ? { value: heading, label: heading }
      : { value: letters, label: `Column ${letters} ${heading}`.trim() };
  });
  const [only, another] = candidates;
  const chosen =
    asked === undefined
      ? another
        ? undefined
        : only
      : (candidates.find((_, index) => fold(headings[index] ?? "") === fold(asked)) ??
        candidates.find(
          (column) => columnLetters(column) === asked.toUpperCase() || String(column) === asked,
        ));
  if (chosen) return chosen;
  const what = option === "column" ? "prices" : "dates";
  if (!only) throw new FileError("layout", { row: header?.number }, `No column holds ${what}.`);
  const message =
    asked === undefined
      ? `Several columns may hold the ${what}. Choose one.`
      : `No column of ${what} is named ${quoted(asked)}.`;
  throw new FileError("several-columns", { row: header?.number, column: another }, message, {
    option,
    choices,
  });
}

interface DateSource {
  columns: number[];
  dateIn(row: Row): Cell;
}

/** A date spread over columns for the year and the month, day or quarter. */
function splitDates(header: Row, entries: Row[]): DateSource | undefined {
  const [year, month, day, quarter] = DATE_PARTS.map(
    (part) => cellsOf(header).find((cell) => part.test(wordOf(cell)))?.column,
  );
  const within = month ?? quarter;
  if (!year || !within || columnsOf(entries, isDate).includes(within)) return undefined;
  const columns = month && day ? [year, month, day] : [year, within];
  const dateIn = (row: Row): Cell => {
    const parts = columns.map((column) => textOf(cellAt(row, column)));
    const value = parts.map((part) => part || "?").join("-");
    return { ...cellAt(row, year), value: month ? value : value.replace(/-(\d)$/, "-Q$1") };
  };
  return { columns, dateIn };
}

function findDates(header: Row | undefined, entries: Row[], asked: string | undefined): DateSource {
  const dated = columnsOf(entries, isDate);
  // A price such as 1850 reads as a year too, so plain numbers are dates only for want of better.
  const numeric = columnsOf(entries, isNumeric);
  const spelled = dated.filter((column) => !numeric.includes(column));
  const headed = dated.filter((column) => header && DATE_HEADING.test(wordOf(cellAt(header, column))));
  const split = header && asked === undefined && spelled.length === 0 && splitDates(header, entries);
  if (split) return split;
  const likely = [spelled, headed.slice(0, 1), dated.slice(0, 1)].find((columns) => columns.length > 0) ?? [];
  const column = chooseColumn("dateColumn", asked === undefined ? likely : dated, header, asked);
  return { columns: [column], dateIn: (row) => cellAt(row, column) };
}

export function findHistory(rows: Row[], options: ReadOptions): HistoryLayout {
  const likely = sampleOf(rows.slice(Math.floor(rows.length / 2))).filter(isEntry);
  const seen = likely.length > 0 ? likely : rows.filter(isEntry);
  const dated = columnsOf(seen, isDate);
  const start = rows.findIndex((row) => dated.some((column) => isDate(cellAt(row, column))) && isEntry(row));
  if (start < 0) {
    throw new FileError(
      "layout",
      {},
      "No row has both a date and a price. A history needs a column of dates, such as 2024-01-31, and one of prices.",
    );
  }
  const sample = rows.slice(start, start + SAMPLE_ROWS * 10).filter(isEntry);
  const header = findHeader(rows.slice(0, start), sample);
  const body = rows.filter((row) => row.number > (header?.number ?? 0));
  const { columns: dateColumns, dateIn } = findDates(header, sample, options.dateColumn);
  const datedRows = body.filter((row) => isDate(dateIn(row)));
  if (header)
    refuseOverflow(
      header,
      datedRows.filter((row) => cellsOf(row).slice(header.values.length).some(isNumeric)),
    );

  const isIndex = (column: number): boolean =>
    column < (dateColumns[0] ?? 0) && isRowIndex(datedRows, column);
  const numeric = columnsOf(datedRows, isNumeric).filter(
    (column) => !dateColumns.includes(column) && !isIndex(column),
  );
  const column = chooseColumn("column", numeric, header, options.column);

  const notes: string[] = [];
  const entries = body.flatMap((row) => {
    const [date, price] = [dateIn(row), cellAt(row, column)];
    if (isDate(date)) return [{ date, price }];
    if (!isNumeric(price)) return [];
    if (!SUMMARY.test(wordOf(date))) {
      const message = date.value === "" ? "The price has no date." : `${quoted(textOf(date))} is not a date.`;
      throw new FileError("not-a-date", date, message);
    }
    notes.push(`Row ${row.number}, ${quoted(textOf(date))}, is left out.`);
    return [];
  });
  return { label: (header && textOf(cellAt(header, column))) || undefined, entries, notes };
}
