import { textOf } from "../cells/grid";
import { FileError, quoted, settledBy } from "../file-error";
import { countOf } from "../table/left-out";
import { isoDate } from "../values/dates";
import { isPriced, leaveOut, momentOf, type Observation, priceCellOf, type Reading } from "./observations";
import { STEPS, type Step, stepOf, widestStride } from "./steps";

const dateCellOf = ({ layout }: Reading, { row, column }: Observation) => layout.dateAt(row, column);
const shown = (reading: Reading, observation: Observation): string =>
  quoted(textOf(dateCellOf(reading, observation)));

/** The step that the dates show, if they show one. */
export function stepShown(observations: Observation[]): Step | undefined {
  const ofRows = stepOf(observations.map(({ date }) => date));
  // Some sources list weekends, without a price.
  const skipsWeekends =
    ofRows === "daily" && stepOf(observations.filter(isPriced).map(({ date }) => date)) === "trading-daily";
  return skipsWeekends ? "trading-daily" : ofRows;
}

export function chooseStep(reading: Reading, observations: Observation[], step: Step | undefined): Step {
  const { aggregate, step: asked } = reading.options;
  if (aggregate && step && STEPS[aggregate].perYear > STEPS[step].perYear) {
    if (step === "trading-daily") return step;
    throw new FileError("step", {}, `The prices are ${step}, so they cannot be made ${aggregate}.`);
  }
  const chosen = aggregate ?? asked;
  if (chosen) return chosen;
  const first = observations[0] as Observation;
  if (step === "yearly" && observations.every(({ date }) => date.mayBeDay)) {
    const message = `${shown(reading, first)} may be a month of a year, or a day with no year. If it is a day, add the year.`;
    throw new FileError(
      "step",
      dateCellOf(reading, first),
      message,
      settledBy("step", { yearly: "These are years" }),
    );
  }
  if (step) return step;
  const labels = Object.fromEntries(Object.entries(STEPS).map(([key, { label }]) => [key, label]));
  const message =
    "The dates are not a day, a week, a month, a quarter, half a year or a year apart. Say which step they have.";
  throw new FileError(
    "step",
    dateCellOf(reading, observations[1] ?? first),
    message,
    settledBy("step", labels),
  );
}

/** Where each period begins among ascending observations, and at last where they end. */
function periodStarts(priced: Observation[], step: Step): number[] {
  const starts = [0];
  for (let index = 1; index < priced.length; index++)
    if (STEPS[step].between((priced[index - 1] as Observation).date, (priced[index] as Observation).date) > 0)
      starts.push(index);
  return [...starts, priced.length];
}

/** Says where a mean rests on fewer prices than usual, or on the 23 or 25 hours of a change of the clocks. */
function noteUnevenPeriods({ notes }: Reading, priced: Observation[], starts: number[], step: Step): void {
  const sizes = starts.slice(1).map((end, index) => end - (starts[index] ?? 0));
  const usual = sizes.toSorted((a, b) => a - b)[Math.floor(sizes.length / 2)] ?? 1;
  const describe = (test: (size: number) => boolean): string | undefined => {
    const first = priced[starts[sizes.findIndex(test)] ?? -1];
    return (
      first && `${countOf(sizes.filter(test).length, STEPS[step].noun)}, first on ${isoDate(first.date)}`
    );
  };
  const clocks =
    STEPS[step].perYear > 52 && usual % 24 === 0 && describe((size) => Math.abs(size - usual) === usual / 24);
  if (clocks)
    notes.push(
      `An hour more or less than usual, as when the clocks change: ${clocks}. Every hour that is listed counts once.`,
    );
  const short = describe((size) => size < 0.8 * usual);
  if (short) notes.push(`Far fewer than the usual ${usual} prices: ${short}.`);
}

/** One price for each period. Negative hours are part of a day's mean. */
export function onePerPeriod(reading: Reading, priced: Observation[], step: Step): Observation[] {
  const starts = periodStarts(priced, step);
  const repeated = starts.slice(0, -1).filter((start, index) => (starts[index + 1] ?? 0) - start > 1);
  const [first, second] = priced.slice(repeated[0] ?? priced.length);
  if (!first || !second) return priced;
  const { noun } = STEPS[step];
  const repeats = reading.options.repeats ?? (reading.options.aggregate && "mean");
  if (!repeats) {
    const relation =
      momentOf(first.date) === momentOf(second.date) ? "repeats the date of" : `is in the same ${noun} as`;
    const labels = { first: "Keep the first", last: "Keep the last", mean: "Take their mean" };
    throw new FileError(
      "repeated-date",
      dateCellOf(reading, second),
      `${shown(reading, second)} ${relation} row ${first.row.number}.`,
      settledBy("repeats", labels),
    );
  }
  reading.notes.push(
    `${countOf(repeated.length, noun)} had several prices, of which the ${repeats} is used.`,
  );
  noteUnevenPeriods(reading, priced, starts, step);
  return starts.slice(1).map((end, index) => {
    const period = priced.slice(starts[index], end);
    const earliest = period[0] as Observation;
    if (repeats === "mean")
      return { ...earliest, price: period.reduce((sum, { price }) => sum + price, 0) / period.length };
    const kept = period.at(repeats === "first" ? 0 : -1) as Observation;
    for (const other of period)
      if (other !== kept) leaveOut(reading, other, `it is not the ${repeats} price of its ${noun}`);
    return { ...kept, date: earliest.date };
  });
}

/** The prices that have a logarithm, and those that the user has agreed to leave out. */
export function partPositive(
  reading: Reading,
  periods: Observation[],
  step: Step,
  areMeans: boolean,
): [Observation[], Observation[]] {
  const dropped = periods.filter(({ price }) => price <= 0);
  const [first] = dropped;
  if (first && !reading.options.nonPositive) {
    const cell = priceCellOf(first);
    const what = areMeans
      ? `The ${STEPS[step].noun} of ${isoDate(first.date)} comes to ${Number(first.price.toPrecision(6))}, which`
      : `The price ${quoted(cell.value)}`;
    const message = `${what} is at or below zero, so it has no logarithm. The arithmetic process ou takes such prices as they are.`;
    throw new FileError(
      "not-positive",
      cell,
      message,
      settledBy("nonPositive", { skip: "Leave out such prices" }),
    );
  }
  for (const observation of dropped)
    leaveOut(
      reading,
      observation,
      areMeans
        ? `the ${STEPS[step].noun} that begins here is at or below zero`
        : "the price is at or below zero",
    );
  return [periods.filter(({ price }) => price > 0), dropped];
}

/** The places among `periods` at which a new spell begins, after a gap. */
export function findGaps(
  reading: Reading,
  periods: Observation[],
  without: { dropped: Observation[]; blank: Observation[] },
  step: Step,
): number[] {
  const { dropped, blank } = without;
  const widest = widestStride(
    periods.map(({ date }) => date),
    step,
  );
  const { between, noun } = STEPS[step];
  const breaks: number[] = [];
  let next = 0;
  for (let index = 1; index < periods.length; index++) {
    const [from, to] = [periods[index - 1], periods[index]] as [Observation, Observation];
    let droppedHere = 0;
    for (; (dropped[next]?.date.days ?? Number.POSITIVE_INFINITY) < to.date.days; next++)
      if ((dropped[next] as Observation).date.days > from.date.days) droppedHere++;
    const steps = between(from.date, to.date);
    // Leaving a price out makes a gap, to which the user has agreed already.
    if (steps - droppedHere > widest && !reading.options.gaps) {
      const marked = blank.find(({ date }) => between(from.date, date) > 0 && date.days < to.date.days);
      const cell = marked ? priceCellOf(marked) : dateCellOf(reading, to);
      const mark = marked && cell.value !== "" ? `, marked ${quoted(textOf(cell))}` : "";
      const message = `There is a gap${mark}: no price for ${countOf(steps - 1, noun)} between ${shown(reading, from)} and ${shown(reading, to)}.`;
      throw new FileError(
        "gap",
        cell,
        message,
        settledBy("gaps", { skip: "Leave out the change across each gap" }),
      );
    }
    if (steps > widest || (steps > 1 && droppedHere > 0)) breaks.push(index);
  }
  if (breaks.length > 0)
    reading.notes.push(`The fit leaves out the change across ${countOf(breaks.length, "gap")}.`);
  return breaks;
}
