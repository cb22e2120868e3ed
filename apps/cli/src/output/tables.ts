import { writeReport } from "@hedgerow/formats";
import { displayUnit, formatExact, InputError, isFraction, type Model, type Table } from "@hedgerow/solver";
import type { StudySummary } from "@hedgerow/solver/studies";
import { Option } from "commander";
import { certain } from "../certain";
import { columns, figure, paragraphs, printJson } from "./text";

const NARROWEST_HEADING = 12;

export interface OutputOptions {
  json?: boolean;
  csv?: boolean;
  table?: string;
  threads?: number;
}

/** `--json` and `--csv`, and `--table KEY` where there are several tables. The first is the main one. */
export function outputOptions(tables: string[] = []): Option[] {
  const which = new Option("--table <name>", `print this table as CSV (default: ${tables[0]})`);
  return [
    new Option("--json", "print everything as JSON").conflicts(["csv", "table"]),
    new Option("--csv", "print the table as CSV, in base units and unrounded"),
    ...(tables.length > 1 ? [which.choices(tables).implies({ csv: true })] : []),
  ];
}

export async function print(
  options: OutputOptions,
  forms: { json(): object; tables(): Table[]; text(): string },
): Promise<void> {
  if (options.json) return printJson(forms.json());
  if (!options.csv) return console.log(forms.text());
  const table = forms.tables().find(({ key }) => key === (options.table ?? key));
  if (!table) throw InputError.at("--table", `There is no table ${options.table} here.`);
  process.stdout.write(
    (await writeReport({ title: table.label, tables: [table], provenance: [] }, "csv")).bytes,
  );
}

export function studyAsJson(model: Model, summary: StudySummary): object {
  const { finished, expected, ...findings } = summary;
  return { model: model.id, engineVersion: model.engineVersion, ...findings };
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    if (lines.length > 0 && certain(lines.at(-1)).length + 1 + word.length <= width)
      lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines;
}

/** The columns that have these keys and hold anything, under wrapped headings with their units. */
export function tableAsText(table: Table, isShown: (key: string) => boolean = () => true): string {
  const shown = table.columns.flatMap(({ key, label, unit }, index) => {
    const values = table.rows.map((row) => row[index] ?? null);
    if (!isShown(key) || values.every((value) => value === null)) return [];
    const cells = values.map((value) => {
      if (typeof value !== "number") return value ?? "";
      // Settings must tell their rows apart, so they are not rounded.
      return key.startsWith("parameters.")
        ? formatExact(isFraction(unit) ? 100 * value : value)
        : figure(value, unit);
    });
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), NARROWEST_HEADING);
    const heading = [...wrap(label, width), ...(unit ? wrap(`(${displayUnit(unit)})`, width) : [])];
    return [{ heading, cells, numeric: values.some((value) => typeof value === "number") }];
  });
  const height = Math.max(0, ...shown.map(({ heading }) => heading.length));
  const lines = Array.from({ length: height + table.rows.length }, (_, line) =>
    shown.map(
      ({ heading, cells }) =>
        (line < height ? heading[line - height + heading.length] : cells[line - height]) ?? "",
    ),
  );
  return columns(
    lines,
    shown.map(({ numeric }) => (numeric ? "right" : "left")),
  );
}

export function studyAsText(
  { sentence, failures }: StudySummary,
  ...sections: (string | false | null)[]
): string {
  return paragraphs([sentence, ...sections, failures[0] && `The first failure: ${failures[0].error}`]);
}
