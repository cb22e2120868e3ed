import { strFromU8, strToU8, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { FileError } from "../file-error";
import { type Grid, refuseTooManyCells, rowsOf } from "./grid";

const EMPTY = /<(?:\w+:)?(?:c|dimension)\b[^<>]*\/>|<(?:\w+:)?c\b[^<>]*><\/(?:\w+:)?c>/g;
const EMPTY_ROW = /<(?:\w+:)?row\b[^<>]*(?:\/>|>\s*<\/(?:\w+:)?row>)/g;
const UNCALCULATED =
  /<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f\b[^<>]*(?:\/>|>[^<>]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/**
 * Drops cells that hold only a format, which may reach to the millionth row. The library reads
 * errors and uncalculated formulas as empty cells, so they become text that no reader takes for a number.
 */
function tidySheet(xml: string): string {
  return xml
    .replace(EMPTY, "")
    .replace(EMPTY_ROW, "")
    .replace(UNCALCULATED, '<c r="$1" t="str"><v>#UNCALCULATED</v></c>')
    .replace(/(<(?:\w+:)?c\b[^<>]*) t="e"/g, '$1 t="str"');
}

/** The library fills the whole rectangle from A1 to the furthest cell. */
function spanOf(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters = "", digits] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + Number.parseInt(letter, 36) - 9, 0),
    );
  }
  return rows * columns;
}

/** The sheets of an xlsx file, from its unpacked parts. */
export async function readWorkbook(parts: Map<string, Uint8Array>): Promise<Grid[]> {
  let cells = 0;
  const tidied = [...parts].map(([name, part]) => {
    const xml = strFromU8(part);
    if (!/<(?:\w+:)?sheetData\b/.test(xml)) return [name, part];
    const sheet = tidySheet(xml);
    cells += spanOf(sheet);
    refuseTooManyCells(cells);
    return [name, strToU8(sheet)];
  });
  const repacked = zipSync(Object.fromEntries(tidied), { level: 0 });
  const sheets = await readXlsxFile(new Uint8Array(repacked).buffer).catch((error) => {
    // The library overflows its stack on a sheet of some hundred thousand rows.
    if (!(error instanceof RangeError)) throw error;
    throw new FileError("unreadable", {}, "The workbook has too many rows to read. Save the sheet as CSV.");
  });
  return sheets.map(({ sheet, data }) => ({ sheet, rows: rowsOf(data), commaSeparated: false }));
}
