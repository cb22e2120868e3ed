import { FileError, settledBy } from "../file-error";
import { isoDate } from "../values/dates";
import type { Observation, Reading } from "./observations";
import type { Series } from "./points";
import { periodOfDay, STEPS, type Step } from "./steps";

/** A price index, such as that of consumer prices. */
export interface Index extends Series {
  name: string;
  step: Step;
}

/**
 * Restates prices in the money of the last one's period, so that the last price stays as it is. Prices and
 * index meet at the coarser of their two steps, where the index counts with its mean.
 */
export function deflate(
  reading: Reading,
  priced: Observation[],
  priceStep: Step | undefined,
  index: Index,
): void {
  const coarser = priceStep && STEPS[priceStep].perYear < STEPS[index.step].perYear ? priceStep : index.step;
  const { noun } = STEPS[coarser];
  const periods = new Map<number, { sum: number; count: number }>();
  for (const [place, days] of index.days.entries()) {
    const period = periodOfDay(days, coarser);
    const { sum, count } = periods.get(period) ?? { sum: 0, count: 0 };
    periods.set(period, { sum: sum + (index.prices[place] ?? 0), count: count + 1 });
  }
  const levels = priced.map(({ date }) => {
    const { sum = 0, count = 0 } = periods.get(periodOfDay(date.days, coarser)) ?? {};
    return sum / count;
  });
  const uncovered = levels.findIndex(Number.isNaN);
  if (uncovered >= 0) {
    const { date, row } = priced[uncovered] as Observation;
    const [option, covered] =
      uncovered === 0
        ? (["from", priced[levels.findIndex(Number.isFinite)]] as const)
        : (["to", priced[uncovered - 1]] as const);
    const bound = covered && isoDate(covered.date);
    const message = `The index in ${index.name} has no value for the ${noun} of ${isoDate(date)}.`;
    throw new FileError(
      "gap",
      { row: row.number },
      message,
      bound ? settledBy(option, { [bound]: `Fit the prices ${option} ${bound}` }) : undefined,
    );
  }
  const base = levels.at(-1) ?? 1;
  for (const [place, observation] of priced.entries()) observation.price *= base / (levels[place] ?? 1);
  reading.notes.push(
    `The prices are deflated by the index in ${index.name}, to the money of the ${noun} of ${isoDate((priced.at(-1) as Observation).date)}.`,
  );
}
