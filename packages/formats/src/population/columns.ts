import {
  canDifferByInvestor,
  childParameters,
  explainUnknownPath,
  findParameter,
  type JsonObject,
  type Parameter,
  type ParameterSchema,
  rootParameter,
} from "@hedgerow/solver";
import { type Cell, cellsOf, fold, type Row, textOf } from "../cells/grid";
import { FileError, quoted } from "../file-error";
import { describePath } from "../scenario/sheet-paths";
import { unguard } from "../table/write";

const OWN = {
  name: /^(?:name|investor)$/,
  group: /^group$/,
  count: /^(?:count|weight|number of investors)$/,
};
const REMARK = /^(?:notes?|comments?|remarks?|source|description)$/;
/** A longer list is data, such as a price tree, whose items go by their paths alone. */
const LONGEST_LIST_LABELLED = 50;

export interface ParameterColumn {
  heading: Cell;
  path: string;
  label: string;
  schema: ParameterSchema;
  /** What the heading says in brackets after the name. */
  unit: string | undefined;
}

export interface Columns extends Partial<Record<keyof typeof OWN, number>> {
  parameters: ParameterColumn[];
  /** Headings of columns that are left out. */
  remarks: string[];
}

export type ColumnFinder = (heading: Cell) => ParameterColumn[];

const words = (text: string): string => fold(text).replaceAll("_", " ");

function labelled(parameter: Parameter): Parameter[] {
  if (!canDifferByInvestor(parameter.path)) return [];
  if (Array.isArray(parameter.value) && parameter.value.length > LONGEST_LIST_LABELLED) return [parameter];
  // A choice of kind has the label of its group, and stands for it.
  const own = parameter.path === "" || parameter.schema.control === "kinds" ? [] : [parameter];
  return [...own, ...childParameters(parameter).flatMap(labelled)];
}

/** Gives the parameters that a heading may mean: by path, or else by label, or else by the last step of a path. */
export function columnFinder(schema: ParameterSchema, values: JsonObject): ColumnFinder {
  const root = rootParameter(schema, values);
  const known = labelled(root);
  const called = (name: string): Pick<Parameter, "path" | "label" | "schema">[] => {
    const described = describePath(root.schema, name.replace(/^parameters\./, ""));
    if (described) {
      const path = described.steps.join(".");
      return [
        findParameter(schema, values, path) ?? {
          path,
          label: described.schema.title,
          schema: described.schema,
        },
      ];
    }
    const byLabel = known.filter(({ label }) => words(label) === words(name));
    const singles = byLabel.filter((parameter) => parameter.schema.control !== "group");
    if (singles.length > 0) return singles;
    const squashed = words(name).replaceAll(" ", "");
    return known.filter(
      ({ path }) => path.split(".").at(-1)?.toLowerCase() === squashed && !/^\d+$/.test(squashed),
    );
  };
  return (heading) => {
    const text = unguard(textOf(heading)).normalize("NFKC");
    const [, name, unit] =
      /^(.*\S)\s*(?:\(((?:[^()]|\([^()]*\))*)\)|\[[^[\]]*\])$/.exec(text.slice(0, 300)) ?? [];
    const whole = called(text);
    const stated =
      whole.length > 0 || !name ? undefined : (unit ?? text.slice(text.lastIndexOf("[") + 1, -1));
    const found = stated === undefined ? whole : called(name ?? "");
    return found.map(({ path, label, schema }) => ({ heading, path, label, schema, unit: stated }));
  };
}

const ownNameOf = (cell: Cell): keyof typeof OWN | undefined =>
  (Object.keys(OWN) as (keyof typeof OWN)[]).find((name) => OWN[name].test(words(textOf(cell))));

/** How many of a row's cells are headings of a population. */
export function headingsIn(row: Row, find: ColumnFinder): number {
  const texts = cellsOf(row).filter(({ value }) => typeof value === "string" && value !== "");
  return texts.slice(0, 300).filter((cell) => ownNameOf(cell) || find(cell).length > 0).length;
}

export function readColumns(
  header: Row,
  find: ColumnFinder,
  schema: ParameterSchema,
  values: JsonObject,
): Columns {
  const columns: Columns = { parameters: [], remarks: [] };
  const refuse = (cell: Cell, message: string): never => {
    throw new FileError("parameter", cell, `${quoted(textOf(cell))} ${message}`);
  };
  for (const cell of cellsOf(header).filter(({ value }) => value !== "")) {
    const own = ownNameOf(cell);
    if (own) {
      if (columns[own]) refuse(cell, `is a second column for the ${own}. Keep one.`);
      columns[own] = cell.column;
      continue;
    }
    const [column, ...others] = find(cell);
    if (!column && REMARK.test(words(textOf(cell)))) columns.remarks.push(textOf(cell));
    else if (!column) {
      const hint = explainUnknownPath(schema, values, textOf(cell));
      refuse(cell, `is not name, group or count, nor a parameter's path or label. ${hint}`);
    } else if (others.length > 0) {
      const paths = [column, ...others].slice(0, 6).map(({ path }) => path);
      refuse(cell, `may mean ${paths.join(" or ")}. Head the column with one of these paths.`);
    } else if (!canDifferByInvestor(column.path)) refuse(cell, "cannot differ between investors.");
    else if (columns.parameters.some(({ path }) => path === column.path))
      refuse(cell, `is a second column for ${column.path}. Keep one.`);
    else columns.parameters.push(column);
  }
  return columns;
}

/** Groups, lists and kinds go first, from the outside in, since they reset what lies below them. */
export function inOrderOfSetting<Column extends { path: string; schema: ParameterSchema }>(
  columns: Column[],
): Column[] {
  const rank = ({ path, schema }: Column): number =>
    path.endsWith(".kind")
      ? path.split(".").length - 0.5
      : ["group", "list", "kinds"].includes(schema.control)
        ? path.split(".").length
        : Number.MAX_SAFE_INTEGER;
  return columns.toSorted((first, second) => rank(first) - rank(second));
}
