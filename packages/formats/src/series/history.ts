import type { Row } from "../cells/grid";
import { readGrid } from "../cells/read";
import { columnLetters, FileError } from "../file-error";
import type { InputFile } from "../files";
import type { ReadOptions } from "../options";
import { countOf, LeftOut, type LeftOutRows } from "../table/left-out";
import type { StatedUnit } from "../table/unit";
import { findAcross, layoutAcross } from "./dates-across";
import { layoutDown } from "./dates-down";
import { deflate, type Index } from "./deflate";
import { excerptOf, type TableExcerpt } from "./excerpt";
import { hasEntries, type Layout } from "./layout";
import { isPriced, type Reading, readObservations } from "./observations";
import { chooseStep, findGaps, onePerPeriod, partPositive, stepShown } from "./periods";
import type { Series } from "./points";
import type { Step } from "./steps";

export interface PriceHistory extends Series, StatedUnit {
  file: string;
  sheet: string | undefined;
  /** Where the prices are: a heading, a letter, or the columns over which they run. */
  column: string;
  /** As COLUMN=VALUE. */
  where: string[];
  step: Step;
  /** The step of the file's own dates, if they have a usual one. */
  stepInFile: Step | undefined;
  leftOut: LeftOutRows[];
  /** What was worked out, for the user to see. */
  notes: string[];
  table: TableExcerpt;
}

export interface HistoryNeeds {
  /** Whether prices at or below zero can be used. */
  anySign?: boolean;
  deflator?: Index;
}

const looksLikeHistory = (rows: Row[]): boolean => hasEntries(rows) || findAcross(rows) !== undefined;

function describeColumns({ priceColumns }: Layout): string {
  const names = priceColumns.map(({ heading, number }) => heading || columnLetters(number));
  return names.length > 1 ? `${names[0]} to ${names.at(-1)}` : (names[0] ?? "");
}

/** The third stage: one series of prices at one step, from a table in any layout. */
export async function readPriceHistory(
  file: InputFile,
  options: ReadOptions = {},
  { anySign, deflator }: HistoryNeeds = {},
): Promise<PriceHistory> {
  const grid = await readGrid(file, options, looksLikeHistory);
  const leftOut = new LeftOut();
  const layout = layoutAcross(grid, options, leftOut) ?? layoutDown(grid, options, leftOut);
  const reading: Reading = { layout, options, leftOut, notes: [...layout.notes] };
  const { observations, unit, currency } = readObservations(reading);
  const priced = observations.filter(isPriced);
  if (priced.length < (options.step ? 1 : 2))
    throw new FileError(
      "no-fit",
      {},
      `The history is too short: it has ${countOf(priced.length, "usable price")}.`,
    );

  const stepInFile = stepShown(observations);
  const step = chooseStep(reading, observations, stepInFile);
  if (deflator) deflate(reading, priced, stepInFile, deflator);
  const merged = onePerPeriod(reading, priced, step);
  const areMeans = merged.length < priced.length && (options.repeats ?? "mean") === "mean";
  const [periods, dropped] = anySign ? [merged, []] : partPositive(reading, merged, step, areMeans);
  const breaks = findGaps(
    reading,
    periods,
    { dropped, blank: observations.filter((each) => !isPriced(each)) },
    step,
  );
  return {
    file: file.name,
    sheet: grid.sheet,
    column: describeColumns(layout),
    where: layout.selection.conditions,
    unit,
    currency,
    step,
    stepInFile,
    days: Int32Array.from(periods, ({ date }) => date.days),
    prices: Float64Array.from(periods, ({ price }) => price),
    breaks,
    leftOut: leftOut.list(),
    notes: reading.notes,
    table: excerptOf(
      layout,
      (areMeans ? priced : periods).map(({ row }) => row),
    ),
  };
}
