import { type Cell, fold } from "../cells/grid";
import type { ReadOptions } from "../options";
import { isWeekday, monthNamed } from "./month-names";

export type DateOrder = NonNullable<ReadOptions["dateOrder"]>;
export const DATE_ORDERS: DateOrder[] = ["dmy", "mdy", "ymd"];

/** A year, a quarter or a month stands for its first day. */
export interface CalendarDate {
  year: number;
  month: number;
  /** Since 1 January 1970. */
  days: number;
  precision: "year" | "quarter" | "month" | "day";
  /** Spelled like "Jan-20", which may also be 20 January. */
  mayBeDay?: boolean;
}

export const DAY_MILLISECONDS = 86_400_000;
/** Spreadsheets count days from the end of 1899. */
const SERIAL_OF_1970 = 25_569;
const LONGEST_DATE = 60;
/** Two-digit years from this one on are in the 1900s. */
const CENTURY_PIVOT = 50;

function dateOf(
  precision: CalendarDate["precision"],
  year: number,
  month = 1,
  day = 1,
): CalendarDate | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  if (year < 1000 || year > 2999 || date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day)
    return undefined;
  return { year, month, days: date.getTime() / DAY_MILLISECONDS, precision };
}

function dayOf(milliseconds: number): CalendarDate | undefined {
  const date = new Date(milliseconds);
  return dateOf("day", date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
}

function fullYear(digits = ""): number {
  if (digits.length !== 2) return digits.length === 4 ? Number(digits) : 0;
  return Number(digits) + (Number(digits) < CENTURY_PIVOT ? 2000 : 1900);
}

/** 2020, a spreadsheet's 43831, 202001 or 20200131. */
function fromDigits(digits: string): CalendarDate | undefined {
  const part = (from: number, to: number): number => Number(digits.slice(from, to));
  if (digits.length === 4) return dateOf("year", part(0, 4));
  if (digits.length === 5) return dayOf((Number(digits) - SERIAL_OF_1970) * DAY_MILLISECONDS);
  if (digits.length === 6) return dateOf("month", part(0, 4), part(4, 6));
  return digits.length === 8 ? dateOf("day", part(0, 4), part(4, 6), part(6, 8)) : undefined;
}

function fromNumbers(
  [first = "", second = "", third, ...rest]: string[],
  order: DateOrder,
): CalendarDate | undefined {
  if (rest.length > 0) return undefined;
  if (second === "") return fromDigits(first);
  if (third === undefined) {
    const [year, month] = first.length === 4 ? [first, second] : [second, first];
    return year.length === 4 && month.length <= 2 ? dateOf("month", Number(year), Number(month)) : undefined;
  }
  if (first.length === 4 || (order === "ymd" && third.length <= 2)) {
    return dateOf("day", fullYear(first), Number(second), Number(third));
  }
  if (order === "ymd") return undefined;
  const [day, month] = order === "dmy" ? [first, second] : [second, first];
  return dateOf("day", fullYear(third), Number(month), Number(day));
}

function withMonthName(
  month: number,
  [first = "", second, ...rest]: string[],
  order: DateOrder,
): CalendarDate | undefined {
  if (rest.length > 0) return undefined;
  if (second === undefined) {
    const date = dateOf("month", fullYear(first), month);
    return date && { ...date, mayBeDay: first.length === 2 && Number(first) <= 31 };
  }
  const yearFirst = first.length === 4 || (order === "ymd" && second.length <= 2);
  return dateOf("day", fullYear(yearFirst ? first : second), month, Number(yearFirst ? second : first));
}

const TIME =
  /(?:t|,? )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?(?: ?(?:z|utc|gmt|[a-z]{1,2}[sd]?t))?(?: ?[+-]\d\d:?(?:\d\d)?)?$/;
const QUARTER = /^(?:(\d{4})[ ./-]?[qtk]([1-4])|(?:[qtk]([1-4])|([1-4])q)[ ./-]?'?(\d{4}|\d\d))$/;
const FILLERS = new Set(["st", "nd", "rd", "th", "er", "of", "de", "m", "年", "月", "日"]);

function fromText(text: string, order: DateOrder): CalendarDate | undefined {
  const plain = fold(text)
    .replace(/^="(.*)"$/, "$1")
    .replace(TIME, "")
    .replace(/^(\d{4,5})[.,]0+$/, "$1");
  const quarter = QUARTER.exec(plain);
  if (quarter) {
    const [, leadingYear, ...rest] = quarter;
    return dateOf("quarter", fullYear(leadingYear ?? rest[3]), 3 * Number(rest[0] ?? rest[1] ?? rest[2]) - 2);
  }
  if (!/^[\p{L}\d'][\p{L}\d ,./'’‐–-]*$/u.test(plain) || /^\d+,\d+$/.test(plain)) return undefined;
  const numbers = plain.match(/\d+/g);
  if (!numbers) return undefined;
  const words = (plain.match(/\p{L}+/gu) ?? []).filter((word) => !FILLERS.has(word));
  const monthWord = words.findLast(monthNamed);
  if (!words.every((word) => word === monthWord || isWeekday(word))) return undefined;
  const month = monthWord && monthNamed(monthWord);
  if (!month) return fromNumbers(numbers, order);
  // Only between two numbers, as in 20-Jan-31, can a month's name follow a two-digit year.
  return withMonthName(month, numbers, /^\d/.test(plain) ? order : "mdy");
}

/** The date in a cell, if it holds one. `order` matters only where the spelling leaves it open. */
export function readDate({ value }: Pick<Cell, "value">, order: DateOrder): CalendarDate | undefined {
  // A workbook's midnight can fall a rounding error short.
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : dayOf(value.getTime() + 1000);
  // As a number, 2020.10 cannot be told from 2020.1.
  if (typeof value === "number")
    return Number.isInteger(value) && value > 0 ? fromDigits(String(value)) : undefined;
  return value.length > LONGEST_DATE ? undefined : fromText(value, order);
}

export function isDate(cell: Pick<Cell, "value">): boolean {
  return DATE_ORDERS.some((order) => readDate(cell, order));
}

/** As ISO 8601 writes its first day. */
export function isoDate({ days }: Pick<CalendarDate, "days">): string {
  return new Date(days * DAY_MILLISECONDS).toISOString().slice(0, 10);
}
