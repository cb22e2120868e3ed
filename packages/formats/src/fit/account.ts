import { pointAt } from "../series/points";
import { STEPS } from "../series/steps";
import { countOf } from "../table/left-out";
import type { FittedSeries } from "./calibrate";

export interface Fact {
  label: string;
  value: string;
}

/** What was read for a fit, in the words that the command line, the browser and a saved version share. */
export function factsOf({ history, last }: FittedSeries): Fact[] {
  const { stepInFile = history.step, step, stepLabel } = history;
  const facts = {
    File: history.file,
    Sheet: history.sheet,
    Column: history.column,
    Filter: history.where.join(", "),
    Unit: history.unit ?? "not stated",
    Currency: history.currency ?? "not stated",
    Frequency:
      stepInFile === step
        ? stepLabel
        : `${stepLabel} (in the file: ${STEPS[stepInFile].label.toLowerCase()})`,
    From: pointAt(history, 0).date,
    To: last.date,
  };
  return Object.entries(facts).flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

const IN_OPENING = ["File", "Frequency", "From", "To"];

/** The same in at most `longest` characters. Long lists of rows give way first. */
export function accountOf(series: FittedSeries, longest: number): string {
  const { history, last } = series;
  const opening = `Fitted to ${history.prices.length} prices (${history.stepLabel.toLowerCase()}) from ${pointAt(history, 0).date} to ${last.date} in ${history.file}.`;
  const facts = factsOf(series).filter(({ label }) => !IN_OPENING.includes(label));
  const within = (room: number): string =>
    [
      opening,
      ...facts.map(({ label, value }) => `${label}: ${value}.`),
      ...history.leftOut.map(({ reason, count, places }) => {
        const listed =
          places.length <= room ? places : countOf(count, places.startsWith("row") ? "row" : "cell");
        return `Left out: ${listed} (${reason}).`;
      }),
      ...history.notes,
    ].join(" ");
  const account = [longest, 200, 40].map(within).find(({ length }) => length <= longest);
  return account ?? `${within(0).slice(0, longest - 1)}…`;
}
