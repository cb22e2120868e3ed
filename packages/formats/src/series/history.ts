import { type Cell, textOf } from "../cells/grid";
import { readGrid } from "../cells/read";
import { FileError, quoted, settledBy } from "../file-error";
import type { InputFile } from "../files";
import type { ReadOptions } from "../options";
import { type CalendarDate, isoDate } from "../values/dates";
import { isMissing, numberReader, refuseMixedSigns } from "../values/numbers";
import { readDates } from "./date-order";
import { findHistory, looksLikeHistory } from "./layout";
import { neighbours, STEPS, type Step, stepOf, widestStride } from "./steps";

export interface PricePoint {
  /** ISO 8601. */
  date: string;
  /** In years, for an axis: mid-2020 is 2020.5. */
  time: number;
  price: number;
}

export interface PriceHistory {
  /** The heading of the prices, if they have one. */
  label: string | undefined;
  step: Step;
  /** Oldest first. A new spell begins after each gap. */
  spells: PricePoint[][];
  /** What was left out or worked out, for the user to see. */
  notes: string[];
}

interface Entry {
  date: CalendarDate;
  dateCell: Cell;
  priceCell: Cell;
  /** Undefined where it is missing, or left out. */
  price: number | undefined;
}

type Priced = Entry & { price: number };

const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;
const shown = ({ dateCell }: Entry): string => quoted(textOf(dateCell));

function chooseStep(entries: Entry[], priced: Priced[], options: ReadOptions): Step {
  if (options.step) return options.step;
  const [ofRows, ofPrices] = [entries, priced].map((some) => stepOf(some.map(({ date }) => date)));
  // Some sources list weekends, without a price.
  const step = ofRows === "daily" && ofPrices === "trading-daily" ? ofPrices : ofRows;
  const first = entries[0] as Entry;
  if (step === "yearly" && entries.every(({ date }) => date.mayBeDay)) {
    const message = `${shown(first)} may be a month of a year, or a day with no year. If it is a day, add the year.`;
    throw new FileError("step", first.dateCell, message, settledBy("step", { yearly: "These are years" }));
  }
  if (step) return step;
  const labels = Object.fromEntries(Object.entries(STEPS).map(([key, { label }]) => [key, label]));
  const message =
    "The dates are not a day, a week, a month, a quarter or a year apart. Say which step they have.";
  throw new FileError("step", (entries[1] ?? first).dateCell, message, settledBy("step", labels));
}

function mergeRepeats(entries: Priced[], step: Step, options: ReadOptions, notes: string[]): Priced[] {
  const periods: [Priced, ...Priced[]][] = [];
  for (const entry of entries) {
    const period = periods.at(-1);
    if (period && STEPS[step].between(period[0].date, entry.date) === 0) period.push(entry);
    else periods.push([entry]);
  }
  const repeated = periods.filter((period) => period.length > 1);
  const [first, second] = repeated[0] ?? [];
  if (!first || !second) return entries;
  const labels = { first: "Keep the first", last: "Keep the last", mean: "Take their mean" };
  if (!options.repeats) {
    const relation =
      first.date.days === second.date.days ? "repeats the date of" : `is in the same ${STEPS[step].noun} as`;
    const message = `${shown(second)} ${relation} row ${first.dateCell.row}.`;
    throw new FileError("repeated-date", second.dateCell, message, settledBy("repeats", labels));
  }
  notes.push(
    `${count(repeated.length, STEPS[step].noun)} had several prices, of which the ${options.repeats} is used.`,
  );
  return periods.map((period) => {
    const [earliest] = period;
    const mean = period.reduce((sum, { price }) => sum + price, 0) / period.length;
    const prices = { first: earliest.price, last: (period.at(-1) ?? earliest).price, mean };
    return { ...earliest, price: prices[options.repeats ?? "mean"] };
  });
}

function splitAtGaps(priced: Priced[], unpriced: Entry[], step: Step, options: ReadOptions): Priced[][] {
  const widest = widestStride(
    priced.map(({ date }) => date),
    step,
  );
  const { between, noun } = STEPS[step];
  const dropped = unpriced.filter(({ priceCell }) => !isMissing(priceCell));
  const spells = [priced.slice(0, 1)];
  let next = 0;
  for (const [from, to] of neighbours(priced)) {
    const passed = next;
    while ((dropped[next]?.date.days ?? Number.POSITIVE_INFINITY) < to.date.days) next++;
    const droppedHere = dropped.slice(passed, next).filter(({ date }) => date.days > from.date.days).length;
    const steps = between(from.date, to.date);
    // Leaving a price out makes a gap, to which the user has agreed already.
    if (steps - droppedHere > widest && !options.gaps) {
      const blank = unpriced.find(({ date }) => date.days > from.date.days && date.days < to.date.days);
      const message = `There is a gap: no price for ${count(steps - 1, noun)} between ${shown(from)} and ${shown(to)}.`;
      const settlement = settledBy("gaps", { skip: "Leave out the change across each gap" });
      throw new FileError("gap", blank?.priceCell ?? to.dateCell, message, settlement);
    }
    if (steps > widest || (steps > 1 && droppedHere > 0)) spells.push([]);
    spells.at(-1)?.push(to);
  }
  return spells;
}

function pointOf({ date, price }: Priced): PricePoint {
  const [start, end] = [Date.UTC(date.year, 0), Date.UTC(date.year + 1, 0)];
  return {
    date: isoDate(date),
    time: date.year + (Date.parse(isoDate(date)) - start) / (end - start),
    price,
  };
}

export async function readPriceHistory(file: InputFile, options: ReadOptions = {}): Promise<PriceHistory> {
  const grid = await readGrid(file, options, looksLikeHistory);
  const { label, entries: cells, notes } = findHistory(grid.rows, options);
  const priceCells = cells.map(({ price }) => price);
  const readNumber = numberReader(priceCells, grid, options);
  refuseMixedSigns(priceCells);
  const { dates, notes: dateNotes } = readDates(
    cells.map(({ date }) => date),
    options,
  );
  notes.push(...dateNotes);

  const entries = cells
    .map(({ date: dateCell, price: priceCell }, index): Entry => {
      const price = isMissing(priceCell) ? undefined : readNumber(priceCell);
      const isUsable = price === undefined || price > 0;
      if (!isUsable && !options.nonPositive) {
        const message = `The price ${quoted(priceCell.value)} is at or below zero, so it has no logarithm.`;
        throw new FileError(
          "not-positive",
          priceCell,
          message,
          settledBy("nonPositive", { skip: "Leave out such prices" }),
        );
      }
      return { date: dates[index] as CalendarDate, dateCell, priceCell, price: isUsable ? price : undefined };
    })
    .sort((a, b) => a.date.days - b.date.days);
  const priced = entries.filter((entry): entry is Priced => entry.price !== undefined);
  const unpriced = entries.filter(({ price }) => price === undefined);
  if (priced.length < 3)
    throw new FileError(
      "no-fit",
      {},
      `The history is too short: it has ${count(priced.length, "usable price")}.`,
    );
  if (unpriced[0])
    notes.push(
      `Left out for want of a price above zero: ${count(unpriced.length, "row")}, such as row ${unpriced[0].priceCell.row}.`,
    );

  const step = chooseStep(entries, priced, options);
  const spells = splitAtGaps(mergeRepeats(priced, step, options, notes), unpriced, step, options);
  if (spells.length > 1)
    notes.push(`The fit leaves out the change across ${count(spells.length - 1, "gap")}.`);
  return { label, step, spells: spells.map((spell) => spell.map(pointOf)), notes };
}
