import type { Table } from "@hedgerow/solver";
import { jsonFile, type OutputFile } from "../files";
import { type Sheet, type Value, writeCsv, writeWorkbook } from "../table/write";

/** Whatever can be exported: a run, a comparison or a study. */
export interface Report {
  title: string;
  tables: Table[];
  /** Where the numbers came from, as pairs of a label and a value. */
  provenance: [string, string | number][];
}

export const REPORT_FORMATS = ["csv", "xlsx", "json"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/**
 * One header, and one observation a row. A lone table is that already, and its headings carry its units.
 * Several tables differ in their columns, so each of their cells takes a row.
 */
function tidyRows(tables: Table[]): Value[][] {
  const [only, another] = tables;
  if (only && !another)
    return [only.columns.map(({ key, unit }) => (unit ? `${key} (${unit})` : key)), ...only.rows];
  const cells = tables.flatMap(({ key: table, columns, rows }) =>
    rows.flatMap((row, index) =>
      columns.map(({ key, label, unit }, column): Value[] => {
        const value = row[column] ?? null;
        return [
          table,
          index + 1,
          key,
          label,
          unit,
          ...(typeof value === "string" ? [null, value] : [value, null]),
        ];
      }),
    ),
  );
  return [["table", "row", "column", "label", "unit", "value", "text"], ...cells];
}

function sheetsOf({ title, tables, provenance }: Report): Sheet[] {
  const data = tables.map(({ label, columns, rows }) => ({
    name: label,
    rows: [columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)), ...rows],
  }));
  const notes = tables.flatMap(({ label, note }) => (note ? [[`Note on ${label}`, note]] : []));
  const units = ["Units", 'Numbers are unrounded. A "fraction" of 0.05 is 5 %.'];
  return [
    ...data,
    { name: "Provenance", rows: [["Item", "Value"], ["Title", title], ...provenance, units, ...notes] },
  ];
}

function documentOf({ title, tables, provenance }: Report): object {
  const entries = tables.map(({ key, rows, ...table }) => {
    const records = rows.map((row) =>
      Object.fromEntries(table.columns.map((column, index) => [column.key, row[index] ?? null])),
    );
    return [key, { ...table, rows: records }];
  });
  return {
    title,
    provenance: provenance.map(([label, value]) => ({ label, value })),
    tables: Object.fromEntries(entries),
  };
}

export async function writeReport(report: Report, format: ReportFormat): Promise<OutputFile> {
  if (format === "csv") return writeCsv(tidyRows(report.tables));
  return format === "xlsx" ? writeWorkbook(sheetsOf(report)) : jsonFile(documentOf(report));
}
