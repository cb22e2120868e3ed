import type { ReportFormat } from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import type { ComparisonChoice } from "../comparisons/comparison";
import { comparisonReport } from "../comparisons/report";
import { getStudy, type Study } from "../studies/lookup";
import { studyReport } from "../studies/report";
import {
  type Download,
  type DownloadFormat,
  type DownloadOptions,
  iamcFormats,
  pickFormat,
  reportFormats,
  writeRuns,
} from "./download";

const SERIES_TOO = "results-csv";

export const comparisonFormats: DownloadFormat[] = [
  ...reportFormats,
  { format: SERIES_TOO, label: "Every design's metrics and series (CSV)" },
  ...iamcFormats,
];

const FUTURES = "futures-csv";

export function studyFormats({ kind }: Study): DownloadFormat[] {
  return kind === "robustness"
    ? [...reportFormats, { format: FUTURES, label: "Every future (CSV)" }]
    : reportFormats;
}

/** A CSV file holds one table: the main one. */
const mainTableFor = <Table>(format: string, tables: Table[]): Table[] =>
  format === "csv" ? tables.slice(0, 1) : tables;

export async function exportComparison(
  caller: Caller,
  choice: ComparisonChoice,
  options: DownloadOptions & { measure?: string; better?: string },
): Promise<Download> {
  const { measure, better } = options;
  if (better !== undefined && better !== "more" && better !== "less")
    throw InputError.at("better", 'It must be "more" or "less".');
  const { results, ...report } = await comparisonReport(caller, { ...choice, measure, better });
  const format = pickFormat(comparisonFormats, options);
  const file =
    format === "csv"
      ? await caller.core.files.run(
          "writeReport",
          { ...report, tables: mainTableFor(format, report.tables) },
          format,
        )
      : await writeRuns(
          caller.core,
          results,
          { ...options, format: format === SERIES_TOO ? "csv" : format },
          report,
        );
  return { name: report.title, ...file };
}

function readWorth({ kind }: Study, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (kind !== "robustness") throw InputError.at("worth", "Only a robustness study takes a worth.");
  if (/^\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text)) return Number(text);
  throw InputError.at("worth", `It must be a number of 0 or more, such as 2500, not "${text.slice(0, 40)}".`);
}

export async function exportStudy(
  caller: Caller,
  id: string,
  options: DownloadOptions & { worth?: string },
): Promise<Download> {
  const study = await getStudy(caller, id);
  const asked = pickFormat(studyFormats(study), options);
  const report = await studyReport(caller, id, readWorth(study, options.worth));
  const format = asked === FUTURES ? "csv" : (asked as ReportFormat);
  const tables =
    asked === FUTURES
      ? report.tables.filter(({ key }) => key === "futures")
      : mainTableFor(format, report.tables);
  return {
    name: report.title,
    ...(await caller.core.files.run("writeReport", { ...report, tables }, format)),
  };
}
