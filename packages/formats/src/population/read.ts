import {
  attempt,
  childParameter,
  currencyOf,
  explainValue,
  formatExact,
  type GroupSchema,
  type InvestorRow,
  isWithin,
  type Json,
  type JsonObject,
  LimitError,
  type ListSchema,
  MOST_INVESTOR_ROWS,
  type Model,
  type ParameterSchema,
  resolveParameters,
  rootParameter,
  schemaOf,
  withoutPopulation,
} from "@hedgerow/solver";
import { singleOf } from "@hedgerow/solver/population";
import {
  type Cell,
  cellAt,
  type Grid,
  type Row,
  refuseOverflow,
  textOf,
  usedColumns,
  wordOf,
} from "../cells/grid";
import { readGrid } from "../cells/read";
import { FileError, quoted } from "../file-error";
import type { InputFile } from "../files";
import type { ReadOptions } from "../options";
import { type CellContext, valueIn } from "../scenario/sheet-cells";
import { unitOf } from "../scenario/sheet-paths";
import { unguard } from "../table/write";
import { isMissing, isNumeric, numberReader } from "../values/numbers";
import {
  type ColumnFinder,
  type Columns,
  columnFinder,
  headingsIn,
  inOrderOfSetting,
  readColumns,
} from "./columns";

export interface PopulationFile {
  investors: InvestorRow[];
  /** The columns that were matched to parameters. */
  columns: { heading: string; path: string; label: string; unit: string }[];
  warnings: string[];
}

/** The scenario whose parameters the columns name. */
export interface PopulationScenario {
  model: Model;
  parameters: JsonObject;
}

/** A header may come below this many rows of titles and notes. */
const ROWS_SEARCHED = 30;
const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|insgesamt):?$/;

function findHeader(rows: Row[], find: ColumnFinder): Row | undefined {
  const scored = rows.slice(0, ROWS_SEARCHED).map((row) => ({ row, score: headingsIn(row, find) }));
  const best = Math.max(0, ...scored.map(({ score }) => score));
  return best > 0 ? scored.find(({ score }) => score === best)?.row : undefined;
}

function refuseUnheaded(header: Row, rows: Row[]): void {
  refuseOverflow(header, rows);
  // R and pandas number the rows in a first column without a heading.
  const column = usedColumns(rows).find((number) => number > 1 && cellAt(header, number).value === "");
  if (column) throw new FileError("layout", cellAt(header, column), "The column has values, but no heading.");
}

/** Gives the columns their units, if this row below the headings holds nothing else. */
function takeUnits(row: Row, { name, count, parameters }: Columns): boolean {
  const numeric = parameters.filter(({ schema }) => schema.control === "number");
  const cells = numeric.map(({ heading }) => cellAt(row, heading.column));
  const isUnnamed = name === undefined || /^[([]?[-–]?[)\]]?$/.test(textOf(cellAt(row, name)));
  const isUncounted = count === undefined || !isNumeric(cellAt(row, count));
  const isUnits = cells.some(({ value }) => value !== "") && !cells.some(isNumeric);
  if (!isUnnamed || !isUncounted || !isUnits || (name ?? count) === undefined) return false;
  for (const column of numeric)
    column.unit ??= textOf(cellAt(row, column.heading.column)).replace(/^[([](.*)[)\]]$/, "$1") || undefined;
  return true;
}

/** The rows of investors, less a row of units, a repeated header and a last row of totals. */
function investorRows(grid: Grid, header: Row, columns: Columns, warnings: string[]): Row[] {
  const headings = JSON.stringify(header.values);
  const rows = grid.rows.filter(
    (row) =>
      row.number > header.number &&
      !(row.values[0] === header.values[0] && JSON.stringify(row.values) === headings),
  );
  if (rows[0] && takeUnits(rows[0], columns)) rows.shift();
  // A table copied from a chat or a wiki ends in a fence.
  if (rows.at(-1)?.values.join() === "```") rows.pop();
  const last = rows.at(-1);
  if (last && rows.length > 1 && TOTAL.test(wordOf(cellAt(last, columns.name ?? 1)))) {
    warnings.push(`Row ${last.number} is a total, and was left out.`);
    rows.pop();
  }
  if (rows.length === 0)
    throw new FileError("empty", { row: header.number }, "No investor follows the headings.");
  if (rows.length > MOST_INVESTOR_ROWS) {
    const sizes = `this file has ${formatExact(rows.length)}, and the limit is ${formatExact(MOST_INVESTOR_ROWS)}`;
    throw new LimitError(
      "the rows of a population",
      `${sizes}. Join like investors into one row with a count.`,
    );
  }
  return rows;
}

function checked(cell: Cell, label: string, schema: ParameterSchema, value: Json): Json {
  const fault = explainValue({ schema, label, unit: unitOf(schema) }, value);
  if (fault) throw new FileError("parameter", cell, fault);
  return value;
}

function rowReader(
  fields: GroupSchema,
  columns: Columns,
  context: Omit<CellContext, "unit">,
): (row: Row) => InvestorRow {
  const ordered = inOrderOfSetting(columns.parameters);
  return (row) => {
    const own = (name: "name" | "group" | "count", absent: Json): Json => {
      const [column, schema] = [columns[name], fields.properties[name] as ParameterSchema];
      if (!column) return absent;
      const cell = cellAt(row, column);
      if (name !== "count")
        return checked(cell, schema.title, schema, unguard(textOf(cell)).replace(/\s+/g, " "));
      if (cell.value === "")
        throw new FileError(
          "not-a-number",
          cell,
          "The count is empty. Say how many investors the row stands for.",
        );
      return checked(cell, schema.title, schema, valueIn(cell, schema, { ...context, unit: undefined }));
    };
    const changes = ordered.flatMap(({ heading, path, label, schema, unit }) => {
      const cell = cellAt(row, heading.column);
      if (cell.value === "") return [];
      if (
        schema.control === "number" &&
        isMissing(cell) &&
        !(schema.nullLabel && /^(?:none|null)$/.test(wordOf(cell)))
      ) {
        const message = `${quoted(cell.value)} is no value for ${label}. Give one, or leave the cell empty for the scenario's own.`;
        throw new FileError("not-a-number", cell, message);
      }
      const given = schema.control === "text" ? { ...cell, value: unguard(textOf(cell)) } : cell;
      const value = valueIn(given, schema, {
        ...context,
        unit: unit ? { ...heading, value: unit } : undefined,
      });
      return [{ path, value: checked(cell, label, schema, value) }];
    });
    return { name: own("name", ""), group: own("group", ""), count: own("count", 1), changes } as InvestorRow;
  };
}

/** Tries the model's rules between fields on every row. Equal rows are tried once. */
function refuseInvalid(
  { model, parameters }: PopulationScenario,
  rows: Row[],
  investors: InvestorRow[],
  columns: Columns,
): void {
  const [single, base] = [singleOf(model), withoutPopulation(parameters)];
  const tried = new Set<string>();
  for (const [index, { changes }] of investors.entries()) {
    if (tried.size === tried.add(JSON.stringify(changes)).size) continue;
    const [issue] = attempt(() => resolveParameters(single, base, changes)).issues;
    if (!issue) continue;
    const column = columns.parameters.find(({ path }) => isWithin(issue.path, path))?.heading.column;
    throw new FileError("parameter", { row: rows[index]?.number, column }, issue.message);
  }
}

/** Groups that differ in their letter case alone are almost always a slip. */
function groupWarnings(investors: InvestorRow[]): string[] {
  const spellings = new Map<string, string>();
  return [...new Set(investors.map(({ group }) => group))].flatMap((group) => {
    const other = spellings.get(group.toLowerCase());
    spellings.set(group.toLowerCase(), other ?? group);
    return other ? [`${quoted(other)} and ${quoted(group)} are taken as two groups.`] : [];
  });
}

/** A table with a row for each investor. An empty cell keeps the scenario's value. */
export async function readPopulation(
  file: InputFile,
  scenario: PopulationScenario,
  given: ReadOptions = {},
): Promise<PopulationFile> {
  const { model, parameters } = scenario;
  const schema = schemaOf(model);
  const options = { currency: currencyOf(schema, parameters), ...given };
  const find = columnFinder(schema, parameters);
  const grid = await readGrid(file, options, (rows) => findHeader(rows, find) !== undefined);
  const header = findHeader(grid.rows, find);
  if (!header) {
    const message =
      "No row is a header. Head the columns name, group and count, and the others with a parameter's path or label.";
    throw new FileError("layout", {}, message);
  }
  const columns = readColumns(header, find, schema, parameters);
  const warnings = columns.remarks.map((heading) => `The column ${quoted(heading)} was left out.`);
  const rows = investorRows(grid, header, columns, warnings);
  refuseUnheaded(header, rows);
  if (!columns.count) warnings.push("No column is headed count, so each row stands for one investor.");

  const numeric = columns.parameters.filter((column) => column.schema.control === "number");
  const numbers = [columns.count ?? [], numeric.map(({ heading }) => heading.column)].flat();
  const readNumber = numberReader(
    rows.flatMap((row) => numbers.map((column) => cellAt(row, column))),
    grid,
    options,
  );
  const population = childParameter(rootParameter(schema, parameters), "population")?.schema as GroupSchema;
  const fields = (population.properties.investors as ListSchema).items as GroupSchema;
  const investors = rows.map(rowReader(fields, columns, { readNumber, options }));
  refuseInvalid(scenario, rows, investors, columns);
  return {
    investors,
    columns: columns.parameters.map(({ heading, path, label, schema }) => ({
      heading: textOf(heading),
      path,
      label,
      unit: unitOf(schema),
    })),
    warnings: [...warnings, ...groupWarnings(investors).slice(0, 10)],
  };
}
