import {
  type InvestorRow,
  isAllowed,
  type Json,
  type Parameter,
  type ParameterSchema,
  readNumber,
} from "@hedgerow/parameters";

/** The columns that every table has. Any other is the path of a parameter. */
export type Column = { own: "name" | "group" | "count" } | { path: string; parameter: Parameter | undefined };

/** The paths that any row sets, in the order in which they first appear. */
export function pathsOf(rows: readonly InvestorRow[]): string[] {
  const paths = new Set<string>();
  for (const { changes } of rows) for (const { path } of changes) paths.add(path);
  return [...paths];
}

export function groupsOf(rows: readonly InvestorRow[]): string[] {
  return [...new Set(rows.map(({ group }) => group))].filter(Boolean);
}

/** Undefined gives the row the scenario's value again. */
export function withSetting(row: InvestorRow, path: string, value: Json | undefined): InvestorRow {
  const at = row.changes.findIndex((change) => change.path === path);
  if (value === undefined) return at < 0 ? row : { ...row, changes: row.changes.toSpliced(at, 1) };
  return {
    ...row,
    changes: at < 0 ? [...row.changes, { path, value }] : row.changes.with(at, { path, value }),
  };
}

/** Gives names that no row has, since names tell rows apart when two edits merge. */
export function namer(rows: readonly InvestorRow[]): (stem: string, from: number) => string {
  const taken = new Set(rows.map(({ name }) => name));
  return (stem, from) => {
    let number = from;
    while (taken.has(`${stem} ${number}`)) number++;
    taken.add(`${stem} ${number}`);
    return `${stem} ${number}`;
  };
}

export const newRow = (name: string): InvestorRow => ({ name, group: "", count: 1, changes: [] });

/** What a spreadsheet puts on the clipboard: tabs between cells, and quotes around a cell that holds a line break. */
export function cellsOf(text: string): string[][] {
  const lines: string[][] = [[]];
  const cell = /"((?:[^"]|"")*)"(?=\t|\r?\n|$)|([^\t\r\n]*)/y;
  const body = text.replace(/(\r?\n)+$/, "");
  for (let at = 0; at <= body.length; ) {
    cell.lastIndex = at;
    const [whole = "", quoted, plain = ""] = cell.exec(body) ?? [];
    lines.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).trim());
    at += whole.length;
    if (at < body.length && body[at] !== "\t") lines.push([]);
    at += body.startsWith("\r\n", at) ? 2 : 1;
  }
  return lines;
}

const FLAGS: Record<string, boolean> = { yes: true, true: true, 1: true, no: false, false: false, 0: false };

/** Reads a cell as if it had been typed. What cannot be read stays text, for the form to mark. */
function readCell(schema: ParameterSchema | undefined, text: string): Json {
  const word = text.toLowerCase();
  if (schema?.control === "number")
    return readNumber(text, schema.unit, (value) => isAllowed(schema, value)).value ?? text;
  if (schema?.control === "flag") return Object.hasOwn(FLAGS, word) ? FLAGS[word] === true : text;
  if (schema?.control !== "choice") return text;
  return schema.enum[schema.enumLabels.findIndex((label) => label.toLowerCase() === word)] ?? text;
}

function withCell(row: InvestorRow, column: Column, text: string): InvestorRow {
  if ("path" in column)
    return withSetting(row, column.path, text === "" ? undefined : readCell(column.parameter?.schema, text));
  if (column.own !== "count") return { ...row, [column.own]: text };
  return { ...row, count: (text === "" ? 1 : (readNumber(text, "").value ?? text)) as number };
}

/** Lays cells over the table from one row down, in these columns, and adds the rows that they need. */
export function withCells(
  rows: readonly InvestorRow[],
  first: number,
  columns: readonly Column[],
  cells: string[][],
): InvestorRow[] {
  const nameFor = namer(rows);
  const laid = cells.map((line, offset) =>
    columns
      .slice(0, line.length)
      .reduce(
        (row, column, at) => withCell(row, column, line[at] ?? ""),
        rows[first + offset] ?? newRow(nameFor("Investor", first + offset + 1)),
      ),
  );
  return [...rows.slice(0, first), ...laid, ...rows.slice(first + laid.length)];
}
