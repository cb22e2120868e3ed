import { formatNumber, LimitError } from "@hedgerow/solver";
import { FileError, quoted, type Settlement } from "../file-error";

export interface Cell {
  /** Trimmed text, which is empty for an empty cell. Only a workbook holds numbers and dates. */
  value: string | number | Date;
  /** As a spreadsheet counts them, from 1. */
  row: number;
  column: number;
}

export interface Row {
  number: number;
  values: Cell["value"][];
}

/** The rows of a table that are not empty. */
export interface Grid {
  rows: Row[];
  /** Commas part the cells, so a point in a number is a decimal point unless something shows otherwise. */
  commaSeparated: boolean;
  /** The sheet of a workbook, or the file in a zip archive. */
  sheet?: string;
}

const MOST_CELLS = 2_000_000;

export function refuseTooManyCells(count: number): void {
  if (count > MOST_CELLS)
    throw new LimitError("cells in a table", `it may span at most ${formatNumber(MOST_CELLS)}.`);
}

function tidy(value: unknown): Cell["value"] {
  if (typeof value === "number" || value instanceof Date) return value;
  return String(value ?? "")
    .replace(/[\u200b\u200e\u200f\ufeff]/g, "")
    .trim();
}

/** Undefined if the record holds nothing. */
export function rowOf(record: unknown[], number: number): Row | undefined {
  const values = record.map(tidy);
  values.length = values.findLastIndex((value) => value !== "") + 1;
  return values.length > 0 ? { number, values } : undefined;
}

export function rowsOf(records: unknown[][]): Row[] {
  return records.flatMap((record, index) => rowOf(record, index + 1) ?? []);
}

/** Up to `most` rows, spread evenly. */
export function sampleOf<Item>(rows: Item[], most = 60): Item[] {
  const count = Math.min(rows.length, most);
  return Array.from({ length: count }, (_, index) => rows[Math.floor((index * rows.length) / count)] as Item);
}

export function cellAt(row: Row, column: number): Cell {
  return { value: row.values[column - 1] ?? "", row: row.number, column };
}

export function cellsOf(row: Row): Cell[] {
  return row.values.map((_, index) => cellAt(row, index + 1));
}

export function textOf({ value }: Pick<Cell, "value">): string {
  return value instanceof Date ? (value.toJSON() ?? "").slice(0, 10) : String(value);
}

/** A heading or a word, without its case, accents and odd spaces. */
export function fold(text: string): string {
  const bare = /\P{ASCII}/u.test(text) ? text.normalize("NFKD").replace(/\p{M}/gu, "") : text;
  return bare.replace(/\s+/g, " ").trim().toLowerCase();
}

export function wordOf(cell: Pick<Cell, "value">): string {
  return fold(textOf(cell));
}

/** The numbers of the columns in which any of these rows has something. */
export function usedColumns(rows: Row[]): number[] {
  const used = new Set<number>();
  for (const { values } of rows)
    for (let index = 0; index < values.length; index++) if (values[index] !== "") used.add(index + 1);
  return [...used].sort((a, b) => a - b);
}

/** A cell beyond the header is usually the rest of a number that a comma has cut in two. */
export function refuseOverflow(header: Row, rows: Row[]): void {
  const long = rows.find(({ values }) => values.length > header.values.length);
  if (!long) return;
  const cell = cellAt(long, long.values.length);
  throw new FileError(
    "layout",
    cell,
    `${quoted(textOf(cell))} has no heading in row ${header.number}. Give its column one or, if commas part the cells, put quotes around whatever holds a comma.`,
  );
}

/** The one heading among `header` that matches, if any. */
export function findHeading(header: Row, pattern: RegExp): Cell | undefined {
  const [first, second] = cellsOf(header).filter((cell) => pattern.test(wordOf(cell)));
  if (!first || !second) return first;
  const message = `The headings ${quoted(textOf(first))} and ${quoted(textOf(second))} mean the same. Keep one.`;
  throw new FileError("layout", second, message);
}

export function choicesOf(option: Settlement["option"], names: string[]): Settlement {
  return { option, choices: names.map((name) => ({ value: name, label: name })) };
}
