import type { Problem } from "../definition";
import type { Place } from "../formula";
import { TEXT_LIMITS } from "../limits";

/** Where a problem lies: in the text, and among the keys. */
export interface Site {
  place: Place;
  path: string;
}

/** Collects a text's problems, and turns its offsets into lines and columns. */
export class Report {
  private readonly lineStarts: number[];
  private readonly found = new Map<string, Problem>();
  errors = 0;

  constructor(readonly text: string) {
    const breaks = Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length);
    // Editors do not count a byte-order mark as a column.
    this.lineStarts = [text.startsWith("\uFEFF") ? 1 : 0, ...breaks];
  }

  place(from: number, to: number): Place {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle]! <= from) low = middle;
      else high = middle - 1;
    }
    return { from, to, line: low + 1, column: Math.max(0, from - this.lineStarts[low]!) + 1 };
  }

  /** The offsets of the line that holds `offset`. */
  lineAround(offset: number): [from: number, to: number] {
    const { line } = this.place(offset, offset);
    return [this.lineStarts[line - 1]!, this.lineStarts[line] ?? this.text.length];
  }

  /** Past this, nobody reads further problems, so no work need go into their wording. */
  get isFull(): boolean {
    return this.errors > TEXT_LIMITS.problems;
  }

  /** Returns undefined, which is what a reader gives for a value that it refuses. */
  error(site: Site, message: string): undefined {
    if (this.add("error", site, message)) this.errors++;
  }

  warn(site: Site, message: string): void {
    this.add("warning", site, message);
  }

  /** In the order of the text. Where there are too many, errors go before warnings. */
  get problems(): Problem[] {
    const all = [...this.found.values()];
    const [errors, warnings] = ["error", "warning"].map((kind) => all.filter((one) => one.severity === kind));
    return [...errors!, ...warnings!]
      .slice(0, TEXT_LIMITS.problems)
      .sort((a, b) => a.place.from - b.place.from);
  }

  private add(severity: Problem["severity"], { place, path }: Site, message: string): boolean {
    // An alias brings the same stretch of text here more than once.
    const key = `${place.from} ${message}`;
    if (this.found.has(key)) return false;
    this.found.set(key, { severity, message, path, place });
    return true;
  }
}
