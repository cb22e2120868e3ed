import { FileError, quoted } from "../file-error";
import { type InputFile, MOST_UPLOAD_BYTES, refuseLarger } from "../files";
import type { ReadOptions } from "../options";
import { decodeText, startsWith } from "../text/decode";
import { readDelimited } from "./delimited";
import { choicesOf, fold, type Grid, type Row } from "./grid";

const ZIP = [0x50, 0x4b, 3, 4];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

/** The bytes decide, since names mislead: many an ".xls" is text. */
export function isWorkbook({ bytes }: InputFile): boolean {
  refuseLarger("the size of a file", bytes.length, MOST_UPLOAD_BYTES);
  if (!startsWith(bytes, OLD_OFFICE)) return startsWith(bytes, ZIP);
  throw new FileError(
    "unreadable",
    {},
    "This is an old xls workbook, or one with a password. Save it as plain xlsx or CSV.",
  );
}

/** The one table in a file. Among a workbook's sheets, it is the one that `looksRight`. */
export async function readGrid(
  file: InputFile,
  options: ReadOptions,
  looksRight: (rows: Row[]) => boolean,
): Promise<Grid> {
  if (!isWorkbook(file)) return readDelimited(await decodeText(file.bytes, options.encoding), options);
  const { readWorkbook } = await import("./workbook");
  const sheets = (await readWorkbook(file.bytes)).filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) throw new FileError("empty", {}, "The workbook is empty.");
  const { sheet: asked } = options;
  const fitting = sheets.filter(({ name, rows }) =>
    asked === undefined ? sheets.length === 1 || looksRight(rows) : fold(name) === fold(asked),
  );
  const [only, another] = fitting;
  if (only && !another) return { rows: only.rows, commaSeparated: false };
  const message =
    asked === undefined
      ? "The workbook has several sheets. Choose one."
      : `The workbook has no sheet ${quoted(asked)} with anything in it.`;
  const names = (another ? fitting : sheets).map(({ name }) => name);
  throw new FileError("several-sheets", {}, message, choicesOf("sheet", names));
}
