import { InputError, type Series } from "@hedgerow/solver";
import type { OutputFile } from "../files";
import { writeCsv, writeWorkbook } from "../table/write";
import type { LabelledResult } from "./results";

export interface IamcOptions {
  /** The calendar year of the model's first. */
  startYear: number;
  region?: string;
  /** A workbook keeps a name such as "-20% price" exact, where CSV must guard it with an apostrophe. */
  asWorkbook?: boolean;
}

const [EARLIEST_YEAR, LATEST_YEAR] = [1900, 2500];

/** Monthly series are levels, so a year takes the level with which it begins. */
function byYear({ x, y, time }: Series, startYear: number): Map<number, number> {
  if (!time) return new Map();
  const points = x.flatMap((at, index): [number, number][] => {
    const [year, value] = [startYear + (at - time.first) / (time.step === "month" ? 12 : 1), y[index]];
    return Number.isInteger(year) && typeof value === "number" ? [[year, value]] : [];
  });
  return new Map(points);
}

const level = (text: string): string => text.replaceAll("|", "/").replace(/\s+/g, " ").trim();

/** A label such as "Median" makes sense only under the title of its chart. */
function variableOf({ result }: LabelledResult, { key, label }: Series): string {
  const chart = result.charts.find(({ series }) => series.includes(key));
  return [...new Set([chart?.title ?? "Other", label].map(level))].join("|");
}

function numberingRepeats(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let copy = 2; taken.has(unique); copy++) unique = `${name} (${copy})`;
    taken.add(unique);
    return unique;
  };
}

/** The series over time, in the wide format of the Integrated Assessment Modeling Consortium. */
export async function writeIamc(
  runs: LabelledResult[],
  { startYear, region, asWorkbook }: IamcOptions,
): Promise<OutputFile> {
  if (!Number.isInteger(startYear) || startYear < EARLIEST_YEAR || startYear > LATEST_YEAR) {
    throw InputError.at(
      "startYear",
      `Must be a whole year from ${EARLIEST_YEAR} to ${LATEST_YEAR}, not ${startYear}.`,
    );
  }
  const uniqueScenario = numberingRepeats();
  const lines = runs.flatMap((run) => {
    const [scenario, uniqueVariable] = [uniqueScenario(run.label), numberingRepeats()];
    return run.result.series.flatMap((series) => {
      const values = byYear(series, startYear);
      if (values.size === 0) return [];
      const variable = uniqueVariable(variableOf(run, series));
      return [
        {
          names: [
            `Hedgerow ${run.model.id}`,
            scenario,
            region?.trim() || "World",
            variable,
            series.unit || "dimensionless",
          ],
          values,
        },
      ];
    });
  });
  if (lines.length === 0)
    throw InputError.at("", "The result has no series over time, so it has no IAMC form.");
  const years = [...new Set(lines.flatMap(({ values }) => [...values.keys()]))].sort((a, b) => a - b);
  const rows = lines.map(({ names, values }) => [...names, ...years.map((year) => values.get(year) ?? null)]);
  const table = [["Model", "Scenario", "Region", "Variable", "Unit", ...years], ...rows];
  return asWorkbook ? writeWorkbook([{ name: "data", rows: table }]) : writeCsv(table, { forExcel: false });
}
