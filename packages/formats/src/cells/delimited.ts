import { CsvError, parse } from "csv-parse/sync";
import { FileError } from "../file-error";
import type { ReadOptions } from "../options";
import { unguard } from "../table/write";
import { type Grid, refuseTooManyCells, rowsOf } from "./grid";

/** The comma comes last, since numbers hold commas too. */
const DELIMITERS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", space: " " };
const SAMPLE_LENGTH = 200_000;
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
  const spaced = lines.filter((line) => NUMBERS_BETWEEN_SPACES.test(line)).length > lines.length / 2;
  const commasOnlyInNumbers = lines.every((line) => !/\D,|,\D/.test(line));
  return best === DELIMITERS.comma && spaced && commasOnlyInNumbers ? DELIMITERS.space : best;
}

function split(text: string, delimiter: string): string[][] {
  const options = { delimiter, record_delimiter: "\n", relax_column_count: true };
  try {
    try {
      return parse(text, { ...options, trim: delimiter !== DELIMITERS.tab });
    } catch {
      // Such as a title that quotes a word without being quoted itself.
      return parse(text, { ...options, relax_quotes: true });
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const place = { row: Number(error.records) + 1 };
    throw new FileError("syntax", place, "A quotation mark opens a cell, and none closes it.");
  }
}

export function readDelimited(text: string, options: ReadOptions): Grid {
  // Excel reads this first line as the delimiter, and does not count it as a row.
  const [declaration = "", declared] = /^"?sep=(.)"?[,;\t]*\n/i.exec(text) ?? [];
  const body = text.slice(declaration.length).trimEnd();
  const delimiter = (options.delimiter && DELIMITERS[options.delimiter]) ?? declared ?? detectDelimiter(body);
  const lines = body.split("\n");
  refuseTooManyCells(lines.length);
  const records =
    delimiter === DELIMITERS.space ? lines.map((line) => line.trim().split(/ +/)) : split(body, delimiter);
  const rows = rowsOf(records.map((record) => record.map(unguard))).filter(
    ({ values }) => !/^#(?: |#|$)/.test(String(values[0])),
  );
  refuseTooManyCells(rows.reduce((count, { values }) => count + values.length, 0));
  return { rows, commaSeparated: delimiter === DELIMITERS.comma };
}
