import {
  applyKnownChanges,
  changesBetween,
  findParameter,
  type Json,
  type ParameterChange,
  populationOf,
  schemaOf,
  withoutPopulation,
} from "@hedgerow/solver";
import type { OutputFile } from "../files";
import { unitOf } from "../scenario/sheet-paths";
import { type Value, writeCsv, writeWorkbook } from "../table/write";
import type { PopulationScenario } from "./read";

export const POPULATION_FORMATS = ["csv", "xlsx"] as const;

function cellOf(value: Json | undefined): Value {
  if (value === undefined) return null;
  if (value === null) return "none";
  return typeof value === "object" ? JSON.stringify(value) : value;
}

/** The rows of a scenario's population, in the form that `readPopulation` reads. */
export async function writePopulation(
  { model, parameters }: PopulationScenario,
  format: (typeof POPULATION_FORMATS)[number],
): Promise<OutputFile> {
  const [schema, base] = [schemaOf(model), withoutPopulation(parameters)];
  // Columns have no order, so changes that build on one another give way to their net effect.
  const independent = (changes: ParameterChange[]): ParameterChange[] =>
    changes.some(
      ({ path, value }, index) => index > 0 && (typeof value === "object" || path.endsWith(".kind")),
    )
      ? changesBetween(schema, base, applyKnownChanges(schema, base, changes))
      : changes;
  const { investors } = populationOf(parameters);
  const settings = investors.map(
    ({ changes }) => new Map(independent(changes).map(({ path, value }) => [path, value])),
  );
  const paths = [...new Set(settings.flatMap((own) => [...own.keys()]))];
  const headings = paths.map((path) => {
    const found = findParameter(schema, parameters, path);
    const unit = found && unitOf(found.schema);
    return unit ? `${path} [${unit}]` : path;
  });
  const rows: Value[][] = [
    ["name", "group", "count", ...headings],
    ...investors.map(({ name, group, count }, index) => [
      name,
      group,
      count,
      ...paths.map((path) => cellOf(settings[index]?.get(path))),
    ]),
  ];
  return format === "csv" ? writeCsv(rows) : writeWorkbook([{ name: "Population", rows }]);
}
