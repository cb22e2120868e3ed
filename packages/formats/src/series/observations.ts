import { type Cell, cellAt, type Row, textOf } from "../cells/grid";
import { columnLetters, FileError, quoted } from "../file-error";
import type { ReadOptions } from "../options";
import { countOf, type LeftOut } from "../table/left-out";
import type { Column } from "../table/table";
import { type StatedUnit, unitOfAmounts } from "../table/unit";
import { type CalendarDate, dayAfter, isoDate, readDate } from "../values/dates";
import { flagIn, isMissing, numberReader } from "../values/numbers";
import { readDates } from "./date-order";
import type { Layout } from "./layout";
import { refuseSeveralSeries } from "./one-series";

/** One cell of a history, with its date. */
export interface Observation {
  row: Row;
  column: Column;
  date: CalendarDate;
  /** NaN for a gap. */
  price: number;
}

/** A history as it is being read, and the account of it. */
export interface Reading {
  layout: Layout;
  options: ReadOptions;
  leftOut: LeftOut;
  notes: string[];
}

export const priceCellOf = ({ row, column }: Observation): Cell => cellAt(row, column.number);
export const isPriced = ({ price }: Observation): boolean => !Number.isNaN(price);

export function leaveOut({ layout, leftOut }: Reading, { row, column }: Observation, reason: string): void {
  leftOut.add(reason, layout.periodOfRow ? `${columnLetters(column.number)}${row.number}` : row.number);
}

function keeping(
  reading: Reading,
  observations: Observation[],
  reasonAgainst: (observation: Observation) => string | false,
): Observation[] {
  return observations.filter((observation) => {
    const reason = reasonAgainst(observation);
    if (reason) leaveOut(reading, observation, reason);
    return !reason;
  });
}

const FREQUENCIES = {
  year: "yearly",
  half: "half-yearly",
  quarter: "quarterly",
  month: "monthly",
  week: "weekly",
  day: "daily",
};

/** Offices list the year's mean among its months. The commonest frequency is kept, unless the step names another. */
function ofOneFrequency(reading: Reading, observations: Observation[]): Observation[] {
  const counts = new Map<string, number>();
  for (const { date } of observations)
    counts.set(FREQUENCIES[date.precision], (counts.get(FREQUENCIES[date.precision]) ?? 0) + 1);
  // A spreadsheet turns some of a column's months into days.
  if (counts.size < 2 || (counts.size === 2 && counts.has("daily") && counts.has("monthly")))
    return observations;
  const { step = "" } = reading.options;
  const kept = counts.has(step) ? step : [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
  reading.notes.push(
    `The table mixes ${[...counts.keys()].join(" and ")} prices. The ${kept} ones are used; the step chooses others.`,
  );
  return keeping(
    reading,
    observations,
    ({ date }) =>
      FREQUENCIES[date.precision] !== kept &&
      `it is a ${FREQUENCIES[date.precision]} price among ${kept} ones`,
  );
}

function boundOf(option: "from" | "to", { [option]: value }: ReadOptions): CalendarDate | undefined {
  if (value === undefined) return undefined;
  const date = /^\d{4}(?!\d)/.test(value) ? readDate({ value }, "ymd") : undefined;
  if (date) return date;
  throw new FileError(
    "not-a-date",
    {},
    `The range cannot run ${option} ${quoted(value)}. Begin with the year, as in 2015, 2015-03 or 2015-03-31.`,
  );
}

function withinRange(reading: Reading, observations: Observation[]): Observation[] {
  const { options } = reading;
  const [from, to] = [boundOf("from", options), boundOf("to", options)];
  if (!from && !to) return observations;
  const end = to ? dayAfter(to) : Number.POSITIVE_INFINITY;
  const kept = keeping(reading, observations, ({ date }) =>
    from && date.days < from.days
      ? `it is before ${options.from}`
      : date.days >= end && `it is after ${options.to}`,
  );
  const [first, last] = [observations[0], observations.at(-1)];
  if (kept.length > 0 || !first || !last) return kept;
  throw new FileError(
    "no-fit",
    {},
    `No date lies in the range. The history runs from ${isoDate(first.date)} to ${isoDate(last.date)}.`,
  );
}

export const momentOf = ({ days, minutes = 0 }: CalendarDate): number => 1440 * days + minutes;

function datedCells({ layout, options, notes }: Reading): Observation[] {
  const { rows, priceColumns, dateAt } = layout;
  const width = priceColumns.length;
  const rowAt = (index: number): Row => rows[Math.floor(index / width)] as Row;
  const columnAt = (index: number): Column => priceColumns[index % width] as Column;
  const read = readDates(
    { length: rows.length * width, at: (index) => dateAt(rowAt(index), columnAt(index)) },
    options,
  );
  notes.push(...read.notes);
  return read.dates
    .map((date, index) => ({ row: rowAt(index), column: columnAt(index), date, price: Number.NaN }))
    .sort((a, b) => momentOf(a.date) - momentOf(b.date) || a.date.precision.length - b.date.precision.length);
}

function ofOneSeries(reading: Reading): Observation[] {
  const { layout } = reading;
  const { periodOfRow } = layout;
  if (periodOfRow) {
    // By rows alone, since a table of many series may have millions of cells.
    const keyed = layout.rows
      .map((row) => ({ row, period: periodOfRow(row) }))
      .sort((a, b) => (a.period < b.period ? -1 : Number(a.period > b.period)));
    refuseSeveralSeries(layout, {
      rows: keyed.map(({ row }) => row),
      repeats: (index) => keyed[index]?.period === keyed[index - 1]?.period,
    });
    return withinRange(reading, datedCells(reading));
  }
  const observations = withinRange(reading, datedCells(reading));
  const filled = observations.filter((observation) => !isMissing(priceCellOf(observation)));
  const repeats = (index: number): boolean => {
    const [{ date }, { date: before }] = [filled[index], filled[index - 1]] as [Observation, Observation];
    return momentOf(date) === momentOf(before) && date.precision === before.precision;
  };
  refuseSeveralSeries(layout, { rows: filled.map(({ row }) => row), repeats });
  return observations;
}

/** The cells of one series within the range of dates, the oldest first, and their unit. */
export function readObservations(reading: Reading): StatedUnit & { observations: Observation[] } {
  const { layout, options, notes } = reading;
  const observations = ofOneFrequency(reading, ofOneSeries(reading));
  const cells = {
    *[Symbol.iterator](): Iterator<Cell> {
      for (const observation of observations) yield priceCellOf(observation);
    },
  };
  const readNumber = numberReader(cells, layout.table, options);
  const flags = new Map<string, number>();
  for (const observation of observations) {
    const cell = priceCellOf(observation);
    if (isMissing(cell)) {
      leaveOut(
        reading,
        observation,
        cell.value === "" ? "a gap, with an empty cell" : `a gap, marked ${quoted(textOf(cell))}`,
      );
      continue;
    }
    observation.price = readNumber(cell);
    const flag = flagIn(cell);
    if (flag) flags.set(flag, (flags.get(flag) ?? 0) + 1);
  }
  if (flags.size > 0) {
    const counts = [...flags]
      .slice(0, 10)
      .map(([flag, count]) => `${countOf(count, "price")} with ${quoted(flag)}`);
    notes.push(`Flagged prices are used like the others: ${counts.join(", ")}.`);
  }
  const rows = observations.filter(isPriced).map(({ row }) => row);
  return {
    observations,
    ...unitOfAmounts(layout.table, { cells, columns: layout.priceColumns, rows }, options),
  };
}
