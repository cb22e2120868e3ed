import {
  defaultsOf,
  explainUnknownPath,
  InputError,
  type Issue,
  isWithin,
  type JsonObject,
  type Model,
  type ParameterChange,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";
import {
  type Cell,
  cellAt,
  cellsOf,
  choicesOf,
  fold,
  type Grid,
  type Row,
  refuseOverflow,
  textOf,
  usedColumns,
  wordOf,
} from "../cells/grid";
import { describePlace, FileError, quoted } from "../file-error";
import type { ReadOptions } from "../options";
import { isNumeric, numberReader } from "../values/numbers";
import { checkVariantNames, refuseManyChanges, rewordingIssues, type ScenarioFile } from "./scenario";
import { declaredLength, valueIn } from "./sheet-cells";
import { changesOf, type Setting } from "./sheet-column";
import { modelOfSheet } from "./sheet-model";
import { describePath, OWN_HEADINGS, type SheetPath } from "./sheet-paths";

const PATH = /^(?:parameters?|path)$/;
const BASE = /^(?:base|baseline|base case|value|scenario)$/;
const UNIT = /^units?$/;
const REMARK = /^(?:label|help|notes?|comments?|remarks?|source|description)$/;
const ABOUT = ["model", "name", "description"];

export function isSheetHeader(row: Row): boolean {
  return row.values.length > 1 && cellsOf(row).some((cell) => PATH.test(wordOf(cell)));
}

interface Columns {
  path: number;
  unit: number | undefined;
  base: number;
  variants: Cell[];
}

/** In a sheet that Hedgerow wrote, a variant named "Notes" repeats its name in the row `name`, or holds numbers alone. */
function isWrittenVariant(header: Row, rows: Row[], heading: Cell): boolean {
  if (!OWN_HEADINGS.every((own, index) => header.values[index] === own)) return false;
  const filled = rows.filter((row) => cellAt(row, heading.column).value !== "");
  if (filled.some((row) => row.values[0] === "name" && cellAt(row, heading.column).value === heading.value))
    return true;
  const settings = filled.filter((row) => !ABOUT.includes(String(row.values[0])));
  return settings.length > 0 && settings.every((row) => isNumeric(cellAt(row, heading.column)));
}

function findColumns(header: Row, rows: Row[], options: ReadOptions): Columns {
  const headings = cellsOf(header).filter(({ value }) => value !== "");
  const path = headings.find((cell) => PATH.test(wordOf(cell))) as Cell;
  const others = headings.filter((cell) => cell !== path);
  const candidates = others.filter((cell) => !UNIT.test(wordOf(cell)) && !REMARK.test(wordOf(cell)));
  const { baseColumn } = options;
  const base = baseColumn
    ? candidates.find((cell) => wordOf(cell) === fold(baseColumn))
    : (candidates.find((cell) => BASE.test(wordOf(cell))) ??
      (candidates.length === 1 ? candidates[0] : undefined));
  if (!base) {
    const message =
      'No column is headed "base". Choose the one that holds the scenario, and the others become its variants.';
    const settlement = candidates.length > 0 ? choicesOf("baseColumn", candidates.map(textOf)) : undefined;
    throw new FileError("several-columns", { row: header.number }, message, settlement);
  }
  // R and pandas number the rows in a first column without a heading.
  const unheaded = usedColumns(rows).find((column) => column > 1 && cellAt(header, column).value === "");
  if (unheaded)
    throw new FileError(
      "layout",
      cellAt(header, unheaded),
      "The column has values, but no heading to name its variant.",
    );
  const unit = others.find((cell) => UNIT.test(wordOf(cell)));
  // A heading such as "Label" names a variant once its usual use is taken, to the left of the scenario.
  const isTaken = (cell: Cell): boolean =>
    others.some((other) => other.column < base.column && wordOf(other) === wordOf(cell));
  const isVariant = (cell: Cell): boolean =>
    cell.column > base.column && (isTaken(cell) || isWrittenVariant(header, rows, cell));
  const variants = others.filter((cell) => cell !== base && (candidates.includes(cell) || isVariant(cell)));
  return { path: path.column, unit: unit?.column, base: base.column, variants };
}

type ParameterRow = SheetPath & { row: Row };

function findParameters(
  model: Model,
  currency: string | undefined,
  rows: Row[],
  columns: Columns,
): ParameterRow[] {
  const schema = schemaOf(model, { ...defaultsOf(model), ...(currency && { currency }) });
  const valued = [columns.base, ...columns.variants.map(({ column }) => column)];
  const seen = new Map<string, number>();
  return rows.flatMap((row) => {
    // A row with no value is a heading, a note or a parameter left alone.
    if (valued.every((column) => cellAt(row, column).value === "")) return [];
    const cell = cellAt(row, columns.path);
    const found = describePath(schema, textOf(cell));
    const name = found?.steps.join(".") ?? wordOf(cell);
    if (seen.has(name))
      throw new FileError("parameter", cell, `${name} is already in row ${seen.get(name)}.`);
    seen.set(name, row.number);
    if (found) return [{ ...found, row }];
    if (ABOUT.includes(name)) return [];
    const why =
      name === ""
        ? "The row has values, but names no parameter."
        : `${quoted(textOf(cell))}: ${explainUnknownPath(schema, defaultsOf(model), textOf(cell))}`;
    throw new FileError("parameter", cell, why);
  });
}

function resolveColumn(
  model: Model,
  base: JsonObject,
  settings: Setting[],
  column: number,
): { values: JsonObject; changes: ParameterChange[] } {
  const changes = changesOf(settings);
  refuseManyChanges(changes);
  const placeOf = ({ path }: Issue): Partial<Cell> =>
    settings.findLast(({ steps }) => isWithin(path, steps.join(".")))?.cell ?? { column };
  const values = rewordingIssues(
    () => resolveParameters(model, base, changes),
    (issues) => {
      const [only, another] = issues;
      if (only && !another) return new FileError("parameter", placeOf(only), `${only.path}: ${only.message}`);
      return new InputError(
        issues.map((issue) => ({ ...issue, message: describePlace(placeOf(issue)) + issue.message })),
      );
    },
  );
  return { values, changes };
}

export function scenarioFromSheet(grid: Grid, options: ReadOptions, asked?: string | Model): ScenarioFile {
  const header = grid.rows.find(isSheetHeader);
  if (!header) {
    throw new FileError(
      "layout",
      {},
      'No row is a header. A scenario sheet has a column headed "parameter", one headed "base", and one for each variant.',
    );
  }
  const rows = grid.rows.filter((row) => row.number > header.number);
  refuseOverflow(header, rows);
  const columns = findColumns(header, rows, options);
  checkVariantNames(columns.variants.map(textOf));
  const about = (key: string, column: number): string | undefined => {
    const below = rows.find((row) => wordOf(cellAt(row, columns.path)) === key);
    const above = grid.rows.find(
      (row) => row.number < header.number && wordOf(cellAt(row, 1)).replace(/:$/, "") === key,
    );
    const cell = below
      ? cellAt(below, column)
      : above && column === columns.base
        ? cellAt(above, 2)
        : undefined;
    return (cell && textOf(cell)) || undefined;
  };
  const model = modelOfSheet(about("model", columns.base), asked);
  for (const { column } of columns.variants) modelOfSheet(about("model", column), model);

  const parameters = findParameters(model, about("currency", columns.base)?.toUpperCase(), rows, columns);
  const numbers = parameters
    .filter(({ schema }) => schema.control === "number" || schema.control === "setting")
    .flatMap(({ row }) =>
      [columns.base, ...columns.variants.map(({ column }) => column)].map((column) => cellAt(row, column)),
    );
  const readNumber = numberReader(numbers, grid, options);
  const settingsIn = (column: number): Setting[] =>
    parameters.flatMap(({ steps, schema, row }): Setting[] => {
      const cell = cellAt(row, column);
      if (cell.value === "") return [];
      const length = schema.control === "list" ? declaredLength(cell) : undefined;
      if (length !== undefined) return [{ steps, cell, value: new Array(length), length }];
      const unit = columns.unit ? cellAt(row, columns.unit) : undefined;
      return [{ steps, cell, value: valueIn(cell, schema, { readNumber, options, unit }) }];
    });

  const { values } = resolveColumn(model, {}, settingsIn(columns.base), columns.base);
  const variants = columns.variants.map((heading) => ({
    name: textOf(heading),
    description: about("description", heading.column) ?? "",
    changes: resolveColumn(model, values, settingsIn(heading.column), heading.column).changes,
  }));
  const [name, description] = [about("name", columns.base), about("description", columns.base)];
  return { model, ...(name && { name }), ...(description && { description }), parameters: values, variants };
}
