import { type Cell, cellAt, fold, type Grid, type Row, sampleOf, textOf, usedColumns } from "../cells/grid";
import { type Choice, columnLetters } from "../file-error";
import { isMissing } from "../values/numbers";

export interface Column {
  /** As a spreadsheet counts them, from 1. */
  number: number;
  /** What each row of the header says over it, from the top. */
  names: string[];
  /** The names in one line. Empty if it has none. */
  heading: string;
  /** The heading as `fold` leaves it, with spaces for underscores, to match against. */
  word: string;
  /** Eurostat packs several columns into one cell, parted by commas. This is the place among them. */
  part?: number;
}

/** The second stage: a grid parted into its title, its named columns and the rows below them. */
export interface Table extends Grid {
  title: Row[];
  header: Row[];
  columns: Column[];
}

const WIDEST_TABLE = 20_000;

/** A merged cell holds its text once, at the left, so a heading reaches over the blanks that the row below divides. */
function namesOver(header: Row[], width: number): string[][] {
  const lines = header.map((row) =>
    Array.from({ length: width }, (_, index) => textOf(cellAt(row, index + 1))),
  );
  for (let level = lines.length - 2; level >= 0; level--) {
    const [line = [], below = []] = [lines[level], lines[level + 1]];
    for (let index = 2; index < width; index++)
      if (line[index] === "" && below[index] !== "" && below[index - 1] !== "")
        line[index] = line[index - 1] ?? "";
  }
  return Array.from({ length: width }, (_, index) => lines.flatMap((line) => line[index] || []));
}

/** The table whose header is these neighbouring rows of the grid. With none, every row is data. */
export function tableBelow(grid: Grid, header: Row[]): Table {
  const [top, bottom] = [header[0]?.number ?? 0, header.at(-1)?.number ?? 0];
  const used = usedColumns(grid.rows.filter(({ number }) => number >= top)).filter(
    (number) => number <= WIDEST_TABLE,
  );
  const names = namesOver(header, used.at(-1) ?? 0);
  return {
    ...grid,
    title: grid.rows.filter(({ number }) => number < top),
    header,
    columns: used.map((number) => columnNamed(number, names[number - 1] ?? [])),
    rows: grid.rows.filter(({ number }) => number > bottom),
  };
}

export function columnNamed(number: number, names: string[]): Column {
  const heading = names.join(" ").replace(/\s+/g, " ");
  return { number, names, heading, word: fold(heading).replaceAll("_", " ") };
}

/** Whether the heading, or one row of it, matches. */
export function isHeaded({ word, names }: Column, pattern: RegExp): boolean {
  return pattern.test(word) || names.some((name) => pattern.test(fold(name).replaceAll("_", " ")));
}

/** Whether most of what the rows hold in a column passes `test`. Gaps do not count. */
export function holdsMostly(rows: Row[], column: number, test: (cell: Cell) => boolean): boolean {
  const isFilled = (row: Row): boolean => !isMissing({ value: row.values[column - 1] ?? "" });
  const sampled = sampleOf(rows).filter(isFilled);
  const filled = sampled.length > 0 ? sampled : sampleOf(rows.filter(isFilled));
  return filled.filter((row) => test(cellAt(row, column))).length > filled.length / 2;
}

/** The columns that a user may mean: by the whole heading, one row of it, its letter, or else its beginning. */
export function columnsCalled(columns: Column[], asked: string): Column[] {
  const word = fold(asked);
  const tests: ((column: Column) => boolean)[] = [
    ({ heading }) => fold(heading) === word,
    ({ names }) => names.some((name) => fold(name) === word),
    ({ number }) => columnLetters(number) === asked.toUpperCase() || String(number) === asked,
    ({ heading }) => fold(heading).startsWith(word) && /^ ?[([:,/]/.test(fold(heading).slice(word.length)),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

/** The shortest name by which `columnsCalled` finds just this column. */
export function choiceOfColumn(columns: Column[], column: Column): Choice {
  const name = [...column.names.slice(0, 1), column.heading].find((candidate) => {
    const found =
      candidate === "" || candidate.length > 200 || candidate.includes("=")
        ? []
        : columnsCalled(columns, candidate);
    return found.length === 1 && found[0] === column;
  });
  const letters = columnLetters(column.number);
  return name
    ? { value: name, label: column.heading }
    : { value: letters, label: `Column ${letters} ${column.heading}`.trim() };
}
