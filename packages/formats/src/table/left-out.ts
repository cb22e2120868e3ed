import { formatNumber } from "@hedgerow/solver";

/** The rows that were left out for one reason. */
export interface LeftOutRows {
  reason: string;
  count: number;
  /** Such as "rows 4, 9–12" or, where dates run across a row, "cell F2". */
  places: string;
}

const MOST_STRETCHES_NAMED = 200;

export const countOf = (amount: number, noun: string): string =>
  `${formatNumber(amount)} ${noun}${amount === 1 ? "" : "s"}`;

function describeRows(numbers: number[]): string[] {
  const ranges: [number, number][] = [];
  for (const number of Int32Array.from(numbers).sort()) {
    const last = ranges.at(-1);
    if (last && number <= last[1] + 1) last[1] = number;
    else if (ranges.push([number, number]) > MOST_STRETCHES_NAMED) break;
  }
  return ranges.map(([from, to]) => (from === to ? `${from}` : `${from}–${to}`));
}

/** Keeps account of what a reader leaves out, so that nothing goes in silence. */
export class LeftOut {
  private readonly places = new Map<string, (number | string)[]>();

  /** `place` is the number of a row, or the name of a cell. */
  add(reason: string, place: number | string): void {
    const places = this.places.get(reason);
    if (places) places.push(place);
    else this.places.set(reason, [place]);
  }

  list(): LeftOutRows[] {
    return [...this.places].map(([reason, all]) => {
      const rows = describeRows(all.filter((place) => typeof place === "number"));
      const named = [...rows, ...all.filter((place) => typeof place === "string")];
      const noun = rows.length > 0 ? "row" : "cell";
      const shown =
        named.slice(0, MOST_STRETCHES_NAMED).join(", ") + (named.length > MOST_STRETCHES_NAMED ? ", …" : "");
      return { reason, count: all.length, places: `${noun}${all.length > 1 ? "s" : ""} ${shown}` };
    });
  }
}
