import { type Cell, textOf } from "../cells/grid";
import { FileError, quoted } from "../file-error";
import type { ReadOptions } from "../options";
import { type CalendarDate, DATE_ORDERS, type DateOrder, dateOf, isoDate, readDate } from "../values/dates";
import { isEvenlySpaced } from "./steps";

const LABELS: Record<DateOrder, string> = { dmy: "day first", mdy: "month first", ymd: "year first" };

interface Reading {
  order: DateOrder;
  /** Up to the first cell that this order cannot read. */
  dates: CalendarDate[];
}

/** Cells that are made as they are asked for, since there may be a million. */
export interface DateCells {
  length: number;
  at(index: number): Cell;
}

function readAll(cells: DateCells, order: DateOrder): Reading {
  const dates: CalendarDate[] = [];
  for (let index = 0; index < cells.length; index++) {
    const date = readDate(cells.at(index), order);
    if (!date) break;
    dates.push(date);
  }
  return { order, dates };
}

/** A date that begins with its year reads alike in every order. */
function ordersToTry(cells: DateCells): DateOrder[] {
  for (let index = 0; index < cells.length; index++)
    if (!/^\d{4}/.test(textOf(cells.at(index)))) return DATE_ORDERS;
  return ["ymd"];
}

const firstDifference = (a: Reading, b: Reading): number =>
  a.dates.findIndex(({ days }, index) => days !== b.dates[index]?.days);

function asMarketingYears(dates: CalendarDate[]): { dates: CalendarDate[]; notes: string[] } | undefined {
  if (!dates.every(({ maySpanYears }) => maySpanYears)) return undefined;
  return {
    dates: dates.map((date) => dateOf("year", date.year) ?? date),
    notes: ["The dates are marketing years, and each is dated by the year in which it begins."],
  };
}

/** A date for each cell, by the one order of day, month and year that makes sense of them all. */
export function readDates(
  cells: DateCells,
  options: ReadOptions,
): { dates: CalendarDate[]; notes: string[] } {
  const attempts = (options.dateOrder ? [options.dateOrder] : ordersToTry(cells)).map((order) =>
    readAll(cells, order),
  );
  const readings = attempts
    .filter(({ dates }) => dates.length === cells.length)
    .filter((reading, index, all) =>
      all.slice(0, index).every((earlier) => firstDifference(earlier, reading) >= 0),
    );
  const [first, second] = readings;
  if (!first) {
    const { order, dates } = attempts.reduce((best, other) =>
      other.dates.length > best.dates.length ? other : best,
    );
    const cell = cells.at(dates.length);
    const why = options.dateOrder ? "" : ", as the dates above it are written";
    throw new FileError(
      "not-a-date",
      cell,
      `${quoted(textOf(cell))} is not a date with the ${LABELS[order]}${why}.`,
    );
  }
  if (!second) return asMarketingYears(first.dates) ?? { dates: first.dates, notes: [] };

  const [even, alsoEven] = readings.filter(({ dates }) => isEvenlySpaced(dates));
  if (even && !alsoEven) {
    return {
      dates: even.dates,
      notes: [`The dates are read with the ${LABELS[even.order]}, since only then are they evenly spaced.`],
    };
  }
  const index = firstDifference(first, second);
  const cell = cells.at(index);
  const choices = readings.map(({ order, dates }) => ({
    value: order,
    label: `With the ${LABELS[order]}: it is ${isoDate(dates[index] as CalendarDate)}`,
  }));
  const message = `${quoted(textOf(cell))} may have the ${readings.map(({ order }) => LABELS[order]).join(" or the ")}, and no other date shows which.`;
  throw new FileError("date-order", cell, message, { option: "dateOrder", choices });
}
