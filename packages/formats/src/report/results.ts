import {
  findParameter,
  formatParameter,
  hasPopulation,
  type JsonObject,
  listParameters,
  type Model,
  type ModelResult,
  schemaOf,
  type Table,
  type TableColumn,
} from "@hedgerow/solver";
import { investorTable } from "@hedgerow/solver/population";
import type { OutputFile } from "../files";
import { type Report, type ReportFormat, writeReport } from "./report";

export interface LabelledResult {
  /** The name of the scenario or the variant. */
  label: string;
  model: Model;
  parameters: JsonObject;
  result: ModelResult;
  /** Of the engine that made the result, if that is not today's. */
  engineVersion?: number;
}

type Cells = Table["rows"][number];

/** A longer list, such as a given tree, is left to the scenario file and the bundle. */
const LONGEST_LIST = 100;

const columnsOf = (labels: Record<string, string>): TableColumn[] =>
  Object.entries(labels).map(([key, label]) => ({ key, label, unit: "" }));

function stack(
  runs: LabelledResult[],
  key: string,
  label: string,
  labels: Record<string, string>,
  rowsOf: (run: LabelledResult) => Cells[],
): Table {
  const rows = runs.flatMap((run) => rowsOf(run).map((row) => [run.label, ...row]));
  return { key, label, columns: columnsOf({ scenario: "Scenario", ...labels }), rows };
}

/** Its rows are in the table of investors. */
function populationRows({ model, parameters }: LabelledResult): Cells[] {
  if (!hasPopulation(parameters)) return [];
  return ["investors", "spread", "draws"].flatMap((name) => {
    const found = findParameter(schemaOf(model), parameters, `population.${name}`);
    return found
      ? [[found.path, found.label, formatParameter(found.schema, found.value, found.scope), ""]]
      : [];
  });
}

function parameterRows({ model, parameters }: LabelledResult): Cells[] {
  return listParameters(schemaOf(model), parameters, LONGEST_LIST).flatMap(({ path, label, unit, value }) =>
    value === undefined
      ? []
      : [[path, label, typeof value === "number" || value === null ? value : String(value), unit]],
  );
}

/** A result's tables, and the large one of its investors. */
export function tablesOf({ model, parameters, result }: Omit<LabelledResult, "label">): Table[] {
  return result.investors
    ? [...result.tables, investorTable(model, parameters, result.investors)]
    : result.tables;
}

/** The models' own tables, those of one key below one another. Their columns may differ between variants. */
function modelTables(runs: LabelledResult[]): Table[] {
  const owned = runs.flatMap((run) => tablesOf(run).map((table) => ({ owner: run.label, table })));
  const nameOf = ({ key, label, unit }: TableColumn): string => JSON.stringify([key, label, unit]);
  return [...new Map(owned.map(({ table }) => [table.key, table])).values()].map((last) => {
    const parts = owned.filter(({ table }) => table.key === last.key);
    const named = new Map(
      parts.flatMap(({ table }) => table.columns.map((column) => [nameOf(column), column])),
    );
    const rows = parts.flatMap(({ owner, table }) => {
      const positions = [...named.keys()].map((name) => table.columns.map(nameOf).indexOf(name));
      return table.rows.map((row) => [owner, ...positions.map((position) => row[position] ?? null)]);
    });
    const notes = new Set(parts.map(({ table }) => table.note));
    const note =
      notes.size > 1
        ? parts.map(({ owner, table }) => `${owner}: ${table.note ?? "none."}`).join(" ")
        : last.note;
    return {
      ...last,
      note,
      columns: withUniqueKeys([...columnsOf({ scenario: "Scenario" }), ...named.values()]),
      rows,
    };
  });
}

function withUniqueKeys<Item extends { key: string }>(items: Item[]): Item[] {
  return items.map((item, index) => {
    const earlier = items.slice(0, index).filter(({ key }) => key === item.key).length;
    return earlier > 0 ? { ...item, key: `${item.key}_${earlier + 1}` } : item;
  });
}

function provenanceOf(runs: LabelledResult[]): Report["provenance"] {
  const ofModels = [...new Set(runs.map(({ model }) => model))].flatMap((model): Report["provenance"] => [
    ["Model", `${model.title} (${model.id})`],
    ["Source", model.source.citation],
  ]);
  const ofRuns = runs.flatMap(({ label, model, engineVersion, result }): Report["provenance"] => [
    [`${label}: engine version`, engineVersion ?? model.engineVersion],
    [`${label}: answer`, result.answer],
    [`${label}: method`, result.diagnostics.method],
    ...result.diagnostics.warnings.map(({ message }): [string, string] => [`${label}: warning`, message]),
  ]);
  return [...ofModels, ...ofRuns];
}

type About = Partial<Report> & Pick<Report, "title">;

/** The results as tables, after any that `about` brings, such as a comparison's. */
export function reportOfResults(runs: LabelledResult[], about: About): Report {
  const named = { key: "Key", label: "Label" };
  const tables = [
    ...(about.tables ?? []),
    stack(
      runs,
      "metrics",
      "Metrics",
      { ...named, value: "Value", standardError: "Standard error", unit: "Unit" },
      ({ result }) =>
        result.metrics.map(({ key, label, value, standardError, unit }) => [
          key,
          label,
          value,
          standardError ?? null,
          unit,
        ]),
    ),
    stack(runs, "outcomes", "Outcomes", { ...named, value: "Value", valueLabel: "In words" }, ({ result }) =>
      result.outcomes.map(({ key, label, value, valueLabel }) => [key, label, value, valueLabel]),
    ),
    stack(
      runs,
      "series",
      "Series",
      { ...named, xLabel: "Meaning of x", x: "x", xUnit: "Unit of x", value: "Value", unit: "Unit" },
      ({ result }) =>
        result.series.flatMap(({ key, label, xLabel, x, xUnit, y, unit }) =>
          x.map((at, index) => [key, label, xLabel, at, xUnit, y[index] ?? null, unit]),
        ),
    ),
    ...modelTables(runs),
    stack(runs, "diagnostics", "Diagnostics", { ...named, value: "Value", unit: "Unit" }, ({ result }) =>
      result.diagnostics.facts.map(({ key, label, value, unit }) => [key, label, value, unit]),
    ),
    stack(
      runs,
      "parameters",
      "Parameters",
      { path: "Path", label: "Label", value: "Value", unit: "Unit" },
      (run) => [...parameterRows(run), ...populationRows(run)],
    ),
  ];
  return {
    title: about.title,
    tables: withUniqueKeys(tables.filter(({ rows }) => rows.length > 0)),
    provenance: [...(about.provenance ?? []), ...provenanceOf(runs)],
  };
}

/** Every figure of the results in one table, whose `value` is always a number. */
function observations(runs: LabelledResult[]): Table {
  const labels = {
    kind: "Kind",
    key: "Key",
    label: "Label",
    xLabel: "Meaning of x",
    x: "x",
    value: "Value",
    standardError: "Standard error",
    unit: "Unit",
    text: "Text",
  };
  return stack(runs, "results", "Results", labels, ({ result, ...run }) => [
    ...result.metrics.map(({ key, label, value, standardError, unit }) => [
      "metric",
      key,
      label,
      null,
      null,
      value,
      standardError ?? null,
      unit,
      null,
    ]),
    ...result.outcomes.map(({ key, label, value }) => [
      "outcome",
      key,
      label,
      null,
      null,
      null,
      null,
      null,
      value,
    ]),
    ...result.series.flatMap(({ key, label, xLabel, x, xUnit, y, unit }) =>
      x.map((at, index) => [
        "series",
        key,
        label,
        xUnit ? `${xLabel} (${xUnit})` : xLabel,
        at,
        y[index] ?? null,
        null,
        unit,
        null,
      ]),
    ),
    ...tablesOf({ ...run, result }).flatMap(({ key: table, columns, rows }) =>
      rows.flatMap((row, index) =>
        columns.map(({ key, label, unit }, column) => {
          const cell = row[column] ?? null;
          const [value, text] = typeof cell === "string" ? [null, cell] : [cell, null];
          return ["table", `${table}.${key}`, label, "Row", index + 1, value, null, unit, text];
        }),
      ),
    ),
  ]);
}

/** One or several results as a file. CSV holds one table, so there they share their columns. */
export function writeResults(
  runs: LabelledResult[],
  format: ReportFormat,
  about: About,
): Promise<OutputFile> {
  const report =
    format === "csv"
      ? { title: about.title, tables: [observations(runs)], provenance: [] }
      : reportOfResults(runs, about);
  return writeReport(report, format);
}
