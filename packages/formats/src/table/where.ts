import { cellAt, fold, type Row, textOf } from "../cells/grid";
import { FileError, quoted, type Settlement } from "../file-error";
import type { ReadOptions } from "../options";
import type { LeftOut } from "./left-out";
import { type Column, choiceOfColumn, columnsCalled, type Table } from "./table";

/** The value of a condition that takes every row, and so pools what the column tells apart. */
export const ANY = "*";
const MOST_VALUES_OFFERED = 1000;
const MOST_LISTED = 8;

export interface Selection {
  rows: Row[];
  /** The columns that the conditions name. */
  columns: Column[];
  /** As they were given. */
  conditions: string[];
}

export function labelIn(row: Row, { number, part }: Column): string {
  const text = textOf(cellAt(row, number));
  return part === undefined ? text : (text.split(",")[part]?.trim() ?? "");
}

/** In the order in which they first appear. */
export function valuesIn(rows: Row[], column: Column): string[] {
  const values = new Set<string>();
  for (const row of rows) values.add(labelIn(row, column));
  return [...values];
}

export function listValues(values: string[]): string {
  const more = values.length > MOST_LISTED ? ` and ${values.length - MOST_LISTED} more` : "";
  return values.slice(0, MOST_LISTED).map(quoted).join(", ") + more;
}

export function choiceOfValues(table: Table, column: Column, values: string[]): Settlement {
  const name = choiceOfColumn(table.columns, column).value;
  const choices = values
    .slice(0, MOST_VALUES_OFFERED)
    .map((value) => ({ value: `${name}=${value}`, label: value || "(empty)" }));
  return { option: "where", choices };
}

/** SDMX may give a code with its label, as in "AT:Austria", and FAOSTAT guards codes with an apostrophe. */
function spellingsOf(value: string): string[] {
  const word = fold(value);
  return [word, word.replace(/^'/, ""), ...(/^([\w.-]+): ?(.+)$/.exec(word)?.slice(1) ?? [])];
}

function columnOf(table: Table, name: string): Column {
  const [column, another] = columnsCalled(table.columns, name);
  if (column && !another) return column;
  const headings = listValues(table.columns.map((each) => choiceOfColumn(table.columns, each).value));
  const message = `${column ? "Several columns are" : "No column is"} named ${quoted(name)}. The columns are ${headings}.`;
  throw new FileError("layout", { row: table.header[0]?.number }, message);
}

/** The rows that meet `options.where`. Conditions on one column are alternatives. */
export function selectRows(table: Table, options: ReadOptions, leftOut?: LeftOut): Selection {
  const conditions = [options.where ?? []].flat();
  const wanted = new Map<Column, string[]>();
  for (const condition of conditions) {
    const [name = "", ...value] = condition.split("=");
    const column = columnOf(table, name.trim());
    wanted.set(column, [...(wanted.get(column) ?? []), value.join("=").trim()]);
  }
  let { rows } = table;
  for (const [column, asked] of wanted) {
    if (asked.includes(ANY)) continue;
    const present = valuesIn(rows, column);
    const matching = asked.flatMap((value) => {
      const exact = present.filter((label) => label === value);
      const found =
        exact.length > 0 ? exact : present.filter((label) => spellingsOf(label).includes(fold(value)));
      if (found.length > 0) return found;
      const among = rows === table.rows ? "" : " that meets the other conditions";
      const message = `No row${among} has ${quoted(value)} under ${quoted(column.heading)}. It holds ${listValues(present)}.`;
      throw new FileError(
        "several-series",
        { column: column.number },
        message,
        choiceOfValues(table, column, present),
      );
    });
    const reason = `${column.heading || "The column"} is not ${asked.map(quoted).join(" or ")}`;
    rows = rows.filter((row) => {
      const matches = matching.includes(labelIn(row, column));
      if (!matches) leftOut?.add(reason, row.number);
      return matches;
    });
  }
  return { rows, columns: [...wanted.keys()], conditions };
}
