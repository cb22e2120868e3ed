import { type Cell, type Grid, textOf } from "../cells/grid";
import { FileError, quoted, settledBy } from "../file-error";
import type { ReadOptions } from "../options";
import { currenciesNamed, plainUnit } from "./units";

type DecimalMark = NonNullable<ReadOptions["decimal"]>;

interface Spelling {
  /** The value under each decimal mark that can read it. */
  point?: number;
  comma?: number;
  /** "%", a unit of money such as "€" or "PLN/t", or nothing. */
  unit: string;
  /** A mark after the value, such as "p" for provisional. */
  flag?: string;
}

const MONEY = `(?:(?:US|[ACRS]|NZ|HK)?\\p{Sc}|\\p{L}{2,7}\\.?)`;
const PER = String.raw`(?: ?/ ?| per )(?:\d+ ?)?\p{L}[\p{L}\d.]*(?:/\p{L}+)?`;
const WITH_UNIT = new RegExp(`^([+-]?) ?(${MONEY})? ?(\\(?[+-]?[\\d.,].*?) ?(${MONEY}|%)?(${PER})?$`, "u");
/** Eurostat's letters, FAOSTAT's capitals, and footnotes. "k", "m" and "bn" are left out, since they scale a number. */
const FLAG =
  /(?: (?!bn)[bcdefinprsuz]{1,3}| [AEFIPRX]|(?<=\d)[efpr]|(?<=\S) ?(?:[([]\p{L}{1,3}[)\]]|[*†‡¹²³⁴]{1,3}))$/u;
const PLAIN = /^-?\d{1,15}(?:([.,])(?:\d{1,2}|\d{4,20}))?$/;
const LONGEST_NUMBER = 60;

/** Digits in thousands, or in lakhs. */
const pattern = (decimal: string, group: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${group} '])(?:\\d{3}\\2)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+${group === "," ? ",\\d{3}" : "(?!)"})(?:[${decimal}](\\d*))?(?:e([+-]?\\d+))?$`,
    "i",
  );
const PATTERNS = { point: pattern(".", ","), comma: pattern(",", ".") };

function spell(value: Cell["value"]): Spelling {
  if (typeof value === "number")
    return Number.isFinite(value) ? { point: value, comma: value, unit: "" } : { unit: "" };
  if (value instanceof Date || value.length > LONGEST_NUMBER) return { unit: "" };
  const plain = PLAIN.exec(value);
  if (!plain) return spellInFull(value);
  // Adding 0 turns -0 into 0.
  const number = Number(value.replace(",", ".")) + 0;
  return {
    point: plain[1] === "," ? undefined : number,
    comma: plain[1] === "." ? undefined : number,
    unit: "",
  };
}

function spellInFull(value: string): Spelling {
  const flagged = value
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/^="(.*)"$|^'(.*)$/, "$1$2")
    .replace(/\s+/g, " ")
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'");
  const flag = /\/m[²³]$/.test(flagged) ? undefined : FLAG.exec(flagged)?.[0];
  const text = flagged
    .slice(0, flagged.length - (flag?.length ?? 0))
    .replace(/^\((.*)\)$/, "-$1")
    .normalize(/\/m[²³]/.test(flagged) ? "NFKC" : "NFC");
  const [, minus, before, digits, after, per = ""] = WITH_UNIT.exec(text) ?? [];
  const money = before ?? after ?? "";
  // Before a slash any word is money, as in "ct/kWh".
  const isUnit =
    money === "" || money === "%" || currenciesNamed(money).length > 0 || (per !== "" && !before);
  if (digits === undefined || (before && after) || !isUnit) return { unit: "" };
  const unit = money + per.replace(/^ ?\/ ?|^ per /, "/");
  const bare = minus + digits.replace(/^\((.*)\)$|^([\d., ]+)-$/, "-$1$2");
  const read = (mark: DecimalMark): number | undefined => {
    const [, whole = "", , decimals = "", exponent = "0"] =
      PATTERNS[mark].exec(bare.replace(/^[+-] ?/, "")) ?? [];
    if (whole === "" && decimals === "") return undefined;
    // Moving the exponent, unlike dividing, reads 3.87 % as exactly 0.0387.
    const size = Number(
      `${whole.replace(/\D/g, "")}.${decimals}e${Number(exponent) - (unit === "%" ? 2 : 0)}`,
    );
    if (!Number.isFinite(size)) return undefined;
    return bare.startsWith("-") ? 0 - size : size;
  };
  return { point: read("point"), comma: read("comma"), unit, flag: flag?.trim() };
}

const isReadable = ({ point, comma }: Spelling): boolean => point !== undefined || comma !== undefined;

export function isNumeric({ value }: Pick<Cell, "value">): boolean {
  return isReadable(spell(value));
}

/** "%", a unit of money as it is written ("€/t"), or nothing. */
export function unitIn({ value }: Pick<Cell, "value">): string {
  return spell(value).unit;
}

export function flagIn({ value }: Pick<Cell, "value">): string | undefined {
  return spell(value).flag;
}

/** What statistical offices, R and spreadsheets put where a number is missing or withheld. */
const MISSING =
  /^(?:|[-–—.:…]{1,4}(?: ?@?[a-z]{1,3})?|@[a-z]|[([](?:[a-z]|n\/?a|-+)[)\]]|#?n\/?a|n\/e|n\. ?[adv]\.?|nd|nan|null|none|#nv|[xw/*]|\*\*+)$/i;

export function isMissing({ value }: Pick<Cell, "value">): boolean {
  return typeof value === "string" && MISSING.test(value);
}

/** A spreadsheet that expects decimal commas turns 340.063696168 into 340.063.696.168. */
export const LOST_DECIMAL_POINT =
  "A spreadsheet has probably taken the decimal point for a thousands mark. Use the file as it was downloaded, without saving it from a spreadsheet.";

function refuseLostPoint(cell: Cell): never {
  const message = `${quoted(cell.value)} is very large. ${LOST_DECIMAL_POINT}`;
  throw new FileError(
    "decimal-mark",
    cell,
    message,
    settledBy("decimal", { comma: "The numbers are that large" }),
  );
}

function decimalMarkOf(cells: Iterable<Cell>, { commaSeparated }: Pick<Grid, "commaSeparated">): DecimalMark {
  let needsPoint: Cell | undefined;
  let needsComma: Cell | undefined;
  let doubt: Cell | undefined;
  // Between commas, 1.234 has a decimal point. But only a person ends every such number in 0, as in 12.500.
  let hasThreeDecimals = false;
  for (const cell of cells) {
    const { point, comma } = spell(cell.value);
    if (point === comma) continue;
    const text = textOf(cell);
    if (point === undefined && /^-?\d{1,3}(?:\.\d{3}){4,}$/.test(text)) refuseLostPoint(cell);
    if (comma === undefined) needsPoint ??= cell;
    else if (point === undefined) needsComma ??= cell;
    else if (commaSeparated && /\.\d\d[1-9]/.test(text)) hasThreeDecimals = true;
    else if (!doubt || (text.includes(",") && !textOf(doubt).includes(","))) doubt = cell;
  }
  if (needsPoint && needsComma) {
    if (!textOf(needsComma).includes(",")) refuseLostPoint(needsComma);
    const message = `${quoted(needsComma.value)} has a decimal comma, but ${quoted(needsPoint.value)} in row ${needsPoint.row} has a decimal point. Use one of the two throughout.`;
    throw new FileError("decimal-mark", needsComma, message);
  }
  if (needsPoint || needsComma) return needsPoint ? "point" : "comma";
  if (!doubt || (hasThreeDecimals && !textOf(doubt).includes(","))) return "point";
  const { point, comma } = spell(doubt.value);
  const labels = { point: `Decimal point: it is ${point}`, comma: `Decimal comma: it is ${comma}` };
  const message = `${quoted(doubt.value)} may be ${point} or ${comma}, and no other number shows which.`;
  throw new FileError("decimal-mark", doubt, message, settledBy("decimal", labels));
}

export type NumberReader = (cell: Cell) => number;

/** Reads any of `cells` by the one decimal mark that fits them all. A percentage becomes a fraction. */
export function numberReader(
  cells: Iterable<Cell>,
  grid: Pick<Grid, "commaSeparated">,
  options: ReadOptions,
): NumberReader {
  const mark = options.decimal ?? decimalMarkOf(cells, grid);
  return (cell) => {
    const spelling = spell(cell.value);
    const number = spelling[mark];
    if (number !== undefined) return number;
    if (cell.value === "")
      throw new FileError("not-a-number", cell, "The cell is empty, but needs a number.");
    if (isMissing(cell))
      throw new FileError(
        "gap",
        cell,
        `${quoted(cell.value)} is not a number: it marks a gap, and this table may have none.`,
      );
    const why = isReadable(spelling) ? ` with a decimal ${mark}` : "";
    throw new FileError("not-a-number", cell, `${quoted(textOf(cell))} is not a number${why}.`);
  };
}

/** The one unit that these cells carry, if any. Prices in two units, or percentages among plain numbers, are refused. */
export function commonUnit(cells: Iterable<Cell>): { unit: string; cell: Cell } | undefined {
  let first: { unit: string; cell: Cell } | undefined;
  let plain: Cell | undefined;
  for (const cell of cells) {
    const spelling = spell(cell.value);
    if (!isReadable(spelling)) continue;
    const { unit } = spelling;
    if (unit === "") plain ??= cell;
    else first ??= { unit, cell };
    const differs = first && unit !== "" && unit !== first.unit && plainUnit(unit) !== plainUnit(first.unit);
    const other = differs ? cell : first?.unit === "%" && plain;
    if (!first || !other) continue;
    const message = `${quoted(other.value)} is not in the same unit as ${quoted(first.cell.value)} in row ${first.cell.row}.`;
    throw new FileError("unit", other, message);
  }
  return first;
}
