import { type Cell, type Grid, textOf } from "../cells/grid";
import { FileError, quoted, settledBy } from "../file-error";
import type { ReadOptions } from "../options";

type DecimalMark = NonNullable<ReadOptions["decimal"]>;

interface Spelling {
  /** The value under each decimal mark that can read it. */
  point?: number;
  comma?: number;
  /** "%", a currency, or nothing. */
  sign: string;
}

const CURRENCY =
  /(?:US|[ACR]|NZ|HK)?\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|SEK|NOK|DKK|PLN|CZK|INR|BRL|kr\.?|zł/iu;
const SIGN = new RegExp(`^([+-]?) ?(${CURRENCY.source}) ?| ?(${CURRENCY.source}|%)$`, "iu");
const CODES: Record<string, string> = { "€": "EUR", $: "USD", US$: "USD", "£": "GBP" };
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
    return Number.isFinite(value) ? { point: value, comma: value, sign: "" } : { sign: "" };
  if (value instanceof Date || value.length > LONGEST_NUMBER) return { sign: "" };
  const plain = value
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/^="(.*)"$|^'(.*)$/, "$1$2")
    .replace(/\s+/g, " ")
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'")
    .replace(/^\((.*)\)$/, "-$1");
  const signed = SIGN.exec(plain);
  const sign = (signed?.[2] ?? signed?.[3] ?? "").toUpperCase();
  const bare = plain.replace(SIGN, "$1").replace(/^\((.*)\)$|^([\d., ]+)-$/, "-$1$2");
  const read = (mark: DecimalMark): number | undefined => {
    const [, whole = "", , decimals = "", exponent = "0"] =
      PATTERNS[mark].exec(bare.replace(/^[+-] ?/, "")) ?? [];
    if (whole === "" && decimals === "") return undefined;
    // Moving the exponent, unlike dividing, reads 3.87 % as exactly 0.0387.
    const size = Number(
      `${whole.replace(/\D/g, "")}.${decimals}e${Number(exponent) - (sign === "%" ? 2 : 0)}`,
    );
    if (!Number.isFinite(size)) return undefined;
    return bare.startsWith("-") ? 0 - size : size;
  };
  return { point: read("point"), comma: read("comma"), sign: CODES[sign] ?? sign };
}

const isReadable = ({ point, comma }: Spelling): boolean => point !== undefined || comma !== undefined;

export function isNumeric({ value }: Pick<Cell, "value">): boolean {
  return isReadable(spell(value));
}

/** "%", a currency's code, or nothing. */
export function signOf({ value }: Cell): string {
  return spell(value).sign;
}

/** What statistical offices, R and spreadsheets put where there is no number. */
export function isMissing({ value }: Pick<Cell, "value">): boolean {
  return typeof value === "string" && /^(?:|[-–—.:…]{1,3}|#?n\/?a|n\.a\.|nan|null|none|#nv)$/i.test(value);
}

function decimalMarkOf(cells: Cell[], grid: Grid): DecimalMark {
  const spelled = cells
    .map((cell) => ({ cell, ...spell(cell.value) }))
    .filter(({ point, comma }) => point !== comma);
  const needsPoint = spelled.find(({ comma }) => comma === undefined)?.cell;
  const needsComma = spelled.find(({ point }) => point === undefined)?.cell;
  if (needsPoint && needsComma) {
    const message = `${quoted(needsComma.value)} has a decimal comma, but ${quoted(needsPoint.value)} in row ${needsPoint.row} has a decimal point. Use one of the two throughout.`;
    throw new FileError("decimal-mark", needsComma, message);
  }
  if (needsPoint || needsComma) return needsPoint ? "point" : "comma";
  const doubt = spelled.find(({ cell }) => !grid.commaSeparated || textOf(cell).includes(","));
  if (!doubt) return "point";
  const { cell, point, comma } = doubt;
  const labels = { point: `Decimal point: it is ${point}`, comma: `Decimal comma: it is ${comma}` };
  const message = `${quoted(cell.value)} may be ${point} or ${comma}, and no other number shows which.`;
  throw new FileError("decimal-mark", cell, message, settledBy("decimal", labels));
}

export type NumberReader = (cell: Cell) => number;

/** Reads any of `cells` by the one decimal mark that fits them all. A percentage becomes a fraction. */
export function numberReader(cells: Cell[], grid: Grid, options: ReadOptions): NumberReader {
  const mark = options.decimal ?? decimalMarkOf(cells, grid);
  return (cell) => {
    const spelling = spell(cell.value);
    const number = spelling[mark];
    if (number !== undefined) return number;
    if (cell.value === "")
      throw new FileError("not-a-number", cell, "The cell is empty, but needs a number.");
    const why = isReadable(spelling) ? ` with a decimal ${mark}` : "";
    throw new FileError("not-a-number", cell, `${quoted(textOf(cell))} is not a number${why}.`);
  };
}

/** Prices in two currencies, or percentages among plain numbers, are not one series. */
export function refuseMixedSigns(cells: Cell[]): void {
  const signs = cells.filter(isNumeric).map((cell) => ({ cell, sign: signOf(cell) }));
  const first = signs.find(({ sign }) => sign !== "");
  const other = first && signs.find(({ sign }) => sign !== first.sign && (sign !== "" || first.sign === "%"));
  if (!first || !other) return;
  const message = `${quoted(other.cell.value)} is not in the same unit as ${quoted(first.cell.value)} in row ${first.cell.row}.`;
  throw new FileError("unit", other.cell, message);
}
