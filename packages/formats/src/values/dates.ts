import { type Cell, fold } from "../cells/grid";
import type { ReadOptions } from "../options";
import { isWeekday, monthNamed } from "./month-names";

export type DateOrder = NonNullable<ReadOptions["dateOrder"]>;
export const DATE_ORDERS: DateOrder[] = ["dmy", "mdy", "ymd"];

/** A period, such as a year or a week, stands for its first day. */
export interface CalendarDate {
  year: number;
  month: number;
  /** Since 1 January 1970. */
  days: number;
  precision: "year" | "half" | "quarter" | "month" | "week" | "day";
  /** The time of day as it is written, if there is one. */
  minutes?: number;
  /** Spelled like "2010/11", which is a marketing year if all the dates around it are. */
  maySpanYears?: boolean;
  /** Spelled like "Jan-20", which may also be 20 January. */
  mayBeDay?: boolean;
}

export const DAY_MILLISECONDS = 86_400_000;
/** Spreadsheets count days from the end of 1899. */
const SERIAL_OF_1970 = 25_569;
const LONGEST_DATE = 80;
/** Two-digit years from this one on are in the 1900s. */
const CENTURY_PIVOT = 50;

export function dateOf(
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

export function dayOf(milliseconds: number, precision: "day" | "week" = "day"): CalendarDate | undefined {
  const date = new Date(milliseconds);
  return dateOf(precision, date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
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
  /(?:t|,? )(\d{1,2}):(\d\d)(?::\d\d(?:[.,]\d+)?)?(?: ?([ap])\.?m\.?)?(?: ?\(?(?:z|utc|gmt|uhr|me[s]?z|[a-z]{1,2}[sd]?t)\)?)?(?: ?[+-]\d\d:?(?:\d\d)?)?$/;
const FILLERS = new Set(["st", "nd", "rd", "th", "er", "of", "de", "m", "年", "月", "日"]);

/** "2020-Q1" or "Q1 2020", with these letters for the kind of period. */
const numbered = (letters: string): RegExp =>
  new RegExp(
    `^(?:(?<year>\\d{4})[ ./-]?(?:${letters})[ #]*(?<n>\\d\\d?)|(?:(?:${letters})[ #]*(?<m>\\d\\d?)|(?<k>\\d)(?:\\.|st|nd|rd|th)? ?(?:${letters}))(?:[ ./,-]+'?|'|(?<=^..))(?<late>\\d{4}|\\d\\d))$`,
  );

function isoWeek(year: number, week: number): CalendarDate | undefined {
  // Week 1 holds 4 January, and a week belongs to the year of its Thursday.
  const fourth = new Date(Date.UTC(year, 0, 4));
  const monday = fourth.getTime() + (7 * (week - 1) - ((fourth.getUTCDay() + 6) % 7)) * DAY_MILLISECONDS;
  return dayOf(monday + 3 * DAY_MILLISECONDS)?.year === year ? dayOf(monday, "week") : undefined;
}

const PERIODS: [RegExp, (year: number, number: number) => CalendarDate | undefined][] = [
  [numbered("quarter|quartal|qtr|[qtk]"), (year, quarter) => dateOf("quarter", year, 3 * quarter - 2)],
  [numbered("half|halbjahr|semester|hj|[shb]"), (year, half) => dateOf("half", year, 6 * half - 5)],
  [numbered("week|woche|[ck]?w"), isoWeek],
];

/** 2012/13, 2012-2013, or 12/13. */
function marketingYear(text: string): CalendarDate | undefined {
  const [, first = "", second = ""] =
    /^(?:[mcf]y ?)?(\d{4}|\d\d(?=\/))(?: ?[/–-] ?)(\d{4}|\d\d)$/.exec(text) ?? [];
  const year = fullYear(first);
  if (Number(second) !== (year + 1) % 10 ** second.length) return undefined;
  const mayBeMonth = /^\d{4}.(?:0[1-9]|1[0-2])$/.test(text);
  const date = mayBeMonth ? dateOf("month", year, Number(second)) : dateOf("year", year);
  return date && { ...date, maySpanYears: true };
}

/** The decorations of FAOSTAT ("Y1991") and the World Bank ("1991 [YR1991]"), footnotes, and a spreadsheet's. */
const undecorated = (text: string): string =>
  fold(text.replace(/[¹²³⁴]/g, ""))
    .replace(/^="(.*)"$/, "$1")
    .replace(/(?: ?\*+| ?[([](?:yr\w+|[a-z]{1,4}\.?)[)\]]|(?<=\d) [efpr]| \d\/)$/, "")
    .replace(/^(?:yr?|x|[cf]y ?)(\d{4})$/, "$1")
    .replace(/^(\d{4,5})[.,]0+$/, "$1");

function fromText(text: string, order: DateOrder): CalendarDate | undefined {
  const whole = undecorated(text);
  const date = fromMoment(whole, order);
  if (date) return date;
  // An interval stands for its start.
  const [start = "", end, more] = whole.split(
    / (?:[–—-]|to|bis) |(?<=-\d\d|:\d\dz?)\/(?=\d{4}-)|(?<=\.\d{4})[–-](?=\d\d?\.)/,
  );
  const endsWell = end !== undefined && (TIME.test(` ${end}`) || fromMoment(end, order));
  return endsWell && more === undefined ? fromMoment(start, order) : undefined;
}

function fromMoment(text: string, order: DateOrder): CalendarDate | undefined {
  const time = text.includes(":") ? TIME.exec(text) : null;
  if (!time) return fromPeriod(text, order);
  const date = fromPeriod(text.slice(0, time.index), order);
  const hours = time[3] ? (Number(time[1]) % 12) + (time[3] === "p" ? 12 : 0) : Number(time[1]);
  if (date) date.minutes = 60 * hours + Number(time[2]);
  return date;
}

function fromPeriod(plain: string, order: DateOrder): CalendarDate | undefined {
  if (/^\d+([./-])\d+\1\d+$/.test(plain)) return fromNumbers(plain.split(/[./-]/), order);
  for (const [pattern, periodOf] of PERIODS) {
    const parts = pattern.exec(plain)?.groups;
    if (parts) return periodOf(fullYear(parts.year ?? parts.late), Number(parts.n ?? parts.m ?? parts.k));
  }
  const span = marketingYear(plain);
  if (span) return span;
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
  if (value instanceof Date) {
    const moment = value.getTime() + 1000;
    const date = Number.isNaN(moment) ? undefined : dayOf(moment);
    if (date) date.minutes = Math.floor((moment - date.days * DAY_MILLISECONDS) / 60_000);
    return date;
  }
  // As a number, 2020.10 cannot be told from 2020.1.
  if (typeof value === "number")
    return Number.isInteger(value) && value > 0 ? fromDigits(String(value)) : undefined;
  return value.length > LONGEST_DATE || !/\d/.test(value) ? undefined : fromText(value, order);
}

export function isDate(cell: Pick<Cell, "value">): boolean {
  return DATE_ORDERS.some((order) => readDate(cell, order));
}

/** As ISO 8601 writes its first day. */
export function isoDate({ days }: Pick<CalendarDate, "days">): string {
  return new Date(days * DAY_MILLISECONDS).toISOString().slice(0, 10);
}

const MONTHS_IN = { year: 12, half: 6, quarter: 3, month: 1 };

/** The day after the period ends, since 1 January 1970. */
export function dayAfter({ precision, year, month, days }: CalendarDate): number {
  if (precision === "day" || precision === "week") return days + (precision === "day" ? 1 : 7);
  return Date.UTC(year, month - 1 + MONTHS_IN[precision]) / DAY_MILLISECONDS;
}
