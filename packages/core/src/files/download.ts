import {
  type LabelledResult,
  type OutputFile,
  REPORT_FORMATS,
  type Report,
  type ReportFormat,
} from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import type { Core } from "../core";

export interface Download extends OutputFile {
  /** Without the extension. */
  name: string;
}

/** One form in which something can be downloaded. */
export interface DownloadFormat {
  format: string;
  label: string;
}

export interface DownloadOptions {
  format?: string;
  startYear?: string;
  region?: string;
}

const REPORT_LABELS: Record<ReportFormat, string> = {
  csv: "Tidy table (CSV)",
  xlsx: "Workbook (xlsx)",
  json: "JSON",
};

export const reportFormats: DownloadFormat[] = REPORT_FORMATS.map((format) => ({
  format,
  label: REPORT_LABELS[format],
}));
export const iamcFormats: DownloadFormat[] = [
  { format: "iamc", label: "Yearly series (IAMC)" },
  { format: "iamc-xlsx", label: "Yearly series (IAMC workbook)" },
];

/** Throws an InputError that lists the formats on offer. */
export function pickFormat(offered: DownloadFormat[], { format }: DownloadOptions): string {
  if (format && offered.some((candidate) => candidate.format === format)) return format;
  const known = offered.map((candidate) => candidate.format).join(", ");
  throw InputError.at(
    "format",
    `It must be one of ${known}${format ? `, not "${format.slice(0, 40)}"` : ""}.`,
  );
}

/** Results in one of `reportFormats`, or as IAMC. */
export async function writeRuns(
  { files }: Core,
  runs: LabelledResult[],
  { format, startYear = "", region }: DownloadOptions,
  about: Partial<Report> & Pick<Report, "title">,
): Promise<OutputFile> {
  if (!format?.startsWith("iamc")) return files.run("writeResults", runs, format as ReportFormat, about);
  if (!/^\d{1,9}$/.test(startYear))
    throw InputError.at("startYear", "Give the calendar year in which the model's first year falls.");
  return files.run("writeIamc", runs, {
    startYear: Number(startYear),
    region,
    asWorkbook: format === "iamc-xlsx",
  });
}
