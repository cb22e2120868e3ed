import type { ReportFormat } from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import type { ComparisonChoice } from "../comparisons/comparison";
import { comparisonReport } from "../comparisons/report";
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
export const studyFormats: DownloadFormat[] = reportFormats;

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

export async function exportStudy(caller: Caller, id: string, options: DownloadOptions): Promise<Download> {
  const report = await studyReport(caller, id);
  const format = pickFormat(studyFormats, options) as ReportFormat;
  return {
    name: report.title,
    ...(await caller.core.files.run(
      "writeReport",
      { ...report, tables: mainTableFor(format, report.tables) },
      format,
    )),
  };
}
