import type { ReactNode } from "react";
import { formatFigure } from "@/format/numbers";
import type { Change } from "./findings";

export function formatChange(value: number, unit: string): string {
  return `${value > 0 ? "+" : ""}${formatFigure(value, unit)}`;
}

/** The line under a simulated figure. An interval without width says nothing. */
export function IntervalLine({ interval, unit }: { interval: Change["interval"]; unit: string }): ReactNode {
  return (
    interval &&
    interval.low < interval.high && (
      <small>
        {formatFigure(interval.low, unit)} to {formatFigure(interval.high, unit)}
      </small>
    )
  );
}

export function ChangeCell({ change, unit }: { change: Change | null; unit: string }): ReactNode {
  return (
    <td data-numeric>
      {change ? formatChange(change.value, unit) : "–"}
      {change && <IntervalLine interval={change.interval} unit={unit} />}
      {change?.withinNoise && <small>within noise</small>}
    </td>
  );
}

/** What the intervals among these changes are, or nothing if there are none. */
export function explainIntervals(changes: (Change | null)[]): string {
  const bases = new Set(changes.map((change) => change?.basis));
  return [
    (bases.has("PAIRED") || bases.has("UNPAIRED")) &&
      "The range under a simulated figure is its 95 % interval. A difference is within noise when that holds zero.",
    bases.has("PAIRED") && "Designs meet the same random futures, and are compared future by future.",
    bases.has("UNPAIRED") && "Where their random numbers differ, the interval is wider.",
    bases.has("UNKNOWN") && "Some figures rest on too few futures to have an interval.",
  ]
    .filter(Boolean)
    .join(" ");
}
