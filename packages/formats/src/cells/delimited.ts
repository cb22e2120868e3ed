import { CsvError, type Options, parse } from "csv-parse/sync";
import { FileError } from "../file-error";
import type { ReadOptions } from "../options";
import { unguard } from "../table/write";
import { type Grid, type Row, refuseTooManyCells, rowOf } from "./grid";

/** The comma comes last, since numbers hold commas too. */
const DELIMITERS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", space: " " };
const SAMPLE_LENGTH = 200_000;
const COMMENT = /^#(?: |#|$)/;
const NUMBERS_BETWEEN_SPACES = /^ *\d[\d./-]*(?: +-?\d[\d.]*(?:,\d+)?)+ *$/;

function detectDelimiter(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/(?<![^\n\t;|, ])"[^"]*(?:""[^"]*)*"/g, "x")
    .split("\n")
    .filter((line) => /[^\s;|,]/.test(line) && !line.startsWith("#"));
  const candidates = [DELIMITERS.tab, DELIMITERS.semicolon, DELIMITERS.bar, DELIMITERS.comma];
  // A tab beside a comma or a semicolon, or at the end of a line, is padding.
  const unpadded = lines.map((line) => line.trim().replace(/\t?([,;])\t?/g, "$1"));
  const counts = candidates.map((mark) => unpadded.filter((line) => line.includes(mark)).length);
  const best =
    candidates.find((_, index) => (counts[index] ?? 0) > 0.6 * Math.max(...counts)) ?? DELIMITERS.space;
  // ENTSO-E's zones have a bar in their names, as in "BZN|DE-LU".
  const hasMoreCommas = (line: string): boolean => line.split(/\D,|,\D/).length > line.split("|").length;
  if (best === DELIMITERS.bar && lines.filter(hasMoreCommas).length > 0.9 * lines.length)
    return DELIMITERS.comma;
  const spaced = lines.filter((line) => NUMBERS_BETWEEN_SPACES.test(line)).length > lines.length / 2;
  const commasOnlyInNumbers = lines.every((line) => !/\D,|,\D/.test(line));
  return best === DELIMITERS.comma && spaced && commasOnlyInNumbers ? DELIMITERS.space : best;
}

type TakeRecord = (record: string[]) => void;

function eachLine(text: string, take: (line: string) => void): void {
  for (let start = 0; start < text.length; ) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    take(text.slice(start, end));
    start = end + 1;
  }
}

/** Keeps each record as it comes, so that a large file is never held twice. */
function collect(split: (take: TakeRecord) => void): Row[] {
  const rows: Row[] = [];
  let [number, cells] = [0, 0];
  split((record) => {
    const row = rowOf(record.map(unguard), ++number);
    cells += row?.values.length ?? 1;
    refuseTooManyCells(cells);
    if (row && !COMMENT.test(String(row.values[0]))) rows.push(row);
  });
  return rows;
}

function splitQuoted(text: string, delimiter: string): Row[] {
  const attempt = (options: Options): Row[] =>
    collect((take) => {
      const on_record = (record: string[]): undefined => void take(record);
      parse(text, { delimiter, record_delimiter: "\n", relax_column_count: true, on_record, ...options });
    });
  try {
    try {
      return attempt({ trim: delimiter !== DELIMITERS.tab });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      // Such as a title that quotes a word without being quoted itself.
      return attempt({ relax_quotes: true });
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const place = { row: Number(error.records) + 1 };
    throw new FileError("syntax", place, "A quotation mark opens a cell, and none closes it.");
  }
}

function split(text: string, delimiter: string): Row[] {
  if (delimiter === DELIMITERS.space)
    return collect((take) => eachLine(text, (line) => take(line.trim().split(/ +/))));
  if (text.includes('"')) return splitQuoted(text, delimiter);
  return collect((take) => eachLine(text, (line) => take(line.split(delimiter))));
}

export function readDelimited(text: string, options: ReadOptions): Grid {
  // Excel reads this first line as the delimiter, and does not count it as a row.
  const [declaration = "", declared] = /^"?sep=(.)"?[,;\t]*\n/i.exec(text) ?? [];
  const body = text.slice(declaration.length).trimEnd();
  const delimiter = (options.delimiter && DELIMITERS[options.delimiter]) ?? declared ?? detectDelimiter(body);
  return { rows: split(body, delimiter), commaSeparated: delimiter === DELIMITERS.comma };
}
