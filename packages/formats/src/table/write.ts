import { stringify } from "csv-stringify/sync";
import { type OutputFile, textFile } from "../files";

export type Value = number | string | boolean | null;

export interface Sheet {
  name: string;
  /** The first holds the headings. */
  rows: Value[][];
}

/** Text that already starts with apostrophes gains one too, so that reading can take one away. */
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

/** Undoes the apostrophe that `writeCsv` puts before text that a spreadsheet would calculate. */
export function unguard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** Without a byte-order mark Excel misreads UTF-8, but plain ASCII needs none. */
export function writeCsv(rows: Value[][], { forExcel = true } = {}): OutputFile {
  const text = stringify(rows, {
    cast: { string: (value) => (FORMULA.test(value) ? `'${value}` : value), boolean: String },
    quoted_match: /[;\t\r]/,
  });
  return textFile("csv", forExcel && /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text);
}

const LONGEST_SHEET_NAME = 31;
const [NARROWEST, WIDEST] = [10, 60];

function sheetNames(sheets: Sheet[]): string[] {
  const taken = new Set(["history"]); // Excel keeps this name for itself.
  return sheets.map(({ name }) => {
    const allowed =
      name
        .replace(/[\\/?*[\]:'"&<>\p{Cc}]/gu, " ")
        .replace(/ +/g, " ")
        .trim() || "Sheet";
    for (let copy = 1; ; copy++) {
      const suffix = copy > 1 ? ` ${copy}` : "";
      const candidate =
        allowed
          .slice(0, LONGEST_SHEET_NAME - suffix.length)
          .replace(/\p{Cs}/gu, "")
          .trim() + suffix;
      if (taken.has(candidate.toLowerCase())) continue;
      taken.add(candidate.toLowerCase());
      return candidate;
    }
  });
}

function widthsOf({ rows }: Sheet): { width: number }[] {
  const sample = rows.slice(0, 200);
  return (rows[0] ?? []).map((_, column) => {
    const lengths = sample.map((row) =>
      typeof row[column] === "string" ? row[column].length + 2 : NARROWEST,
    );
    return { width: Math.min(WIDEST, Math.max(NARROWEST, ...lengths)) };
  });
}

/** Text is stored as text, never as a formula. */
export async function writeWorkbook(sheets: Sheet[]): Promise<OutputFile> {
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const names = sheetNames(sheets);
  const blob = await writeXlsxFile(
    sheets.map((sheet, index) => ({
      sheet: names[index],
      columns: widthsOf(sheet),
      stickyRowsCount: 1,
      data: sheet.rows.map((row, number) =>
        row.map((value) => {
          if (value === null || value === "") return null;
          if (typeof value !== "string") return value;
          // The text format keeps it text even after the cell is edited.
          return {
            value,
            type: String,
            ...(FORMULA.test(value) && { format: "@" }),
            ...(number === 0 && { fontWeight: "bold" as const }),
          };
        }),
      ),
    })),
  ).toBlob();
  const mediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  return { extension: "xlsx", mediaType, bytes: new Uint8Array(await blob.arrayBuffer()) };
}
