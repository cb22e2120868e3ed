import { LimitError } from "@hedgerow/solver";
import { FileError, quoted } from "../file-error";
import { type InputFile, MOST_UPLOAD_BYTES, refuseLarger } from "../files";
import type { ReadOptions } from "../options";
import { decodeText, startsWith } from "../text/decode";
import type { Unpacker } from "./archive";
import { readDelimited } from "./delimited";
import { choicesOf, fold, type Grid, type Row, refuseTooManyCells } from "./grid";

const ZIP = [0x50, 0x4b, 3, 4];
const GZIP = [0x1f, 0x8b];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];
/** A workbook's parts and an archive's tables, without the copies that macOS adds. */
const READABLE = /^(?!__MACOSX\/).*\.(?:xml|rels|csv|tsv|txt|xlsx?)$/i;
const WORKBOOK_PART = /\.(?:xml|rels)$/i;

const isPacked = (bytes: Uint8Array): boolean =>
  [ZIP, GZIP, OLD_OFFICE].some((mark) => startsWith(bytes, mark));

/** Whether the file is a workbook or an archive. The bytes decide, since names mislead: many an ".xls" is text. */
export function isWorkbook({ bytes }: InputFile): boolean {
  refuseLarger("the size of a file", bytes.length, MOST_UPLOAD_BYTES);
  return isPacked(bytes);
}

const readText = async (bytes: Uint8Array, options: ReadOptions): Promise<Grid> =>
  readDelimited(await decodeText(bytes, options.encoding), options);

/** An archive may hold a workbook, but not another archive. */
async function unpack(
  bytes: Uint8Array,
  options: ReadOptions,
  unpacker: Unpacker,
  isInner = false,
): Promise<Grid[]> {
  if (!isPacked(bytes)) return [await readText(bytes, options)];
  if (startsWith(bytes, OLD_OFFICE)) return (await import("./old-workbook")).readOldWorkbook(bytes);
  if (startsWith(bytes, GZIP))
    return isInner ? [] : unpack(await unpacker.gunzip(bytes), options, unpacker, true);
  const parts = unpacker.unzip(bytes, READABLE);
  if ([...parts.keys()].some((name) => /workbook\d*\.xml$/.test(name)))
    return (await import("./workbook")).readWorkbook(parts);
  const grids: Grid[] = [];
  let cells = 0;
  for (const [name, part] of parts) {
    if (isInner || WORKBOOK_PART.test(name) || part.length === 0) continue;
    if (parts.size > 1 && /(?:^|\/)(?:readme|licen[cs]e|metadata_)/i.test(name)) continue;
    for (const grid of await unpack(part, options, unpacker, true)) {
      cells += grid.rows.reduce((count, { values }) => count + values.length, 0);
      refuseTooManyCells(cells);
      grids.push({ ...grid, sheet: grid.sheet ? `${name}: ${grid.sheet}` : name });
    }
  }
  return grids;
}

async function readSheets(bytes: Uint8Array, options: ReadOptions): Promise<Grid[]> {
  const { Unpacker } = await import("./archive");
  let sheets: Grid[] = [];
  try {
    sheets = await unpack(bytes, options, new Unpacker());
  } catch (error) {
    if (error instanceof LimitError || error instanceof FileError) throw error;
  }
  if (sheets.length > 0) return sheets.filter(({ rows }) => rows.length > 0);
  const message = "The file is damaged, has a password, or holds no table. Save it as plain xlsx or CSV.";
  throw new FileError("unreadable", {}, message);
}

/** The first stage: the cells of the one table in a file. Among several sheets, it is the one that `looksRight`. */
export async function readGrid(
  file: InputFile,
  options: ReadOptions,
  looksRight: (rows: Row[]) => boolean,
): Promise<Grid> {
  if (!isWorkbook(file)) return readText(file.bytes, options);
  const sheets = await readSheets(file.bytes, options);
  if (sheets.length === 0) throw new FileError("empty", {}, "The workbook is empty.");
  const { sheet: asked } = options;
  const fitting = sheets.filter(({ sheet = "", rows }) =>
    asked === undefined ? sheets.length === 1 || looksRight(rows) : fold(sheet) === fold(asked),
  );
  const [only, another] = fitting;
  if (only && !another) return only;
  const message =
    asked === undefined
      ? "The file has several sheets. Choose one."
      : `The file has no sheet ${quoted(asked)} with anything in it.`;
  const names = (another ? fitting : sheets).flatMap(({ sheet }) => sheet ?? []);
  throw new FileError("several-sheets", {}, message, choicesOf("sheet", names));
}
