import { LimitError } from "@hedgerow/solver";
import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { FileError } from "../file-error";
import { MOST_UNPACKED_BYTES, refuseLarger } from "../files";
import { type Row, refuseTooManyCells, rowsOf } from "./grid";

/** Deflate packs at most about a thousand bytes into one, so a slice cannot overshoot the limit by much. */
const SLICE_BYTES = 8192;

/** Counts what comes out, since the sizes that an archive declares may be untrue. */
function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  const parts = new Map<string, Uint8Array>();
  let unpacked = 0;
  const archive = new Unzip((entry) => {
    if (!/\.(xml|rels)$/.test(entry.name)) return;
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      unpacked += chunk.length;
      refuseLarger("the unpacked size of a workbook", unpacked, MOST_UNPACKED_BYTES);
      chunks.push(chunk);
      if (isLast) parts.set(entry.name, Buffer.concat(chunks));
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    archive.push(bytes.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= bytes.length);
  }
  return parts;
}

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

export async function readWorkbook(bytes: Uint8Array): Promise<{ name: string; rows: Row[] }[]> {
  try {
    let cells = 0;
    const parts = [...unpack(bytes)].map(([name, part]) => {
      const xml = strFromU8(part);
      if (!/<(?:\w+:)?sheetData\b/.test(xml)) return [name, part];
      const tidied = tidySheet(xml);
      cells += spanOf(tidied);
      refuseTooManyCells(cells);
      return [name, strToU8(tidied)];
    });
    const repacked = zipSync(Object.fromEntries(parts), { level: 0 });
    const sheets = await readXlsxFile(new Uint8Array(repacked).buffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: rowsOf(data) }));
  } catch (error) {
    if (error instanceof LimitError) throw error;
    throw new FileError(
      "unreadable",
      {},
      "The file is damaged, or is not an xlsx workbook. Save it as xlsx or CSV.",
    );
  }
}
