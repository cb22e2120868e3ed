import { displayUnit, formatNumber, toDisplay } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import styles from "./comparison.module.css";
import type { Change } from "./findings";

/** How a row or a column writes its figures. */
export interface Scale {
  /** For its heading. */
  unit: string;
  format: (value: number | null | undefined) => string;
}

/** Large sums stand in millions, so that nine designs fit side by side. */
export function scaleFor(unit: string, values: (number | null | undefined)[]): Scale {
  const large = values.some((value) => Math.abs(value ?? 0) >= 1e7);
  return {
    unit: `${large ? "million " : ""}${displayUnit(unit)}`,
    format: (value) =>
      value === null || value === undefined ? "–" : formatNumber(toDisplay(value, unit) / (large ? 1e6 : 1)),
  };
}

export function formatChange(value: number, { format }: Scale): string {
  return `${value > 0 ? "+" : ""}${format(value)}`;
}

/** The line under a simulated figure, unless its ends read the same. */
export function IntervalLine({ interval, scale }: { interval: Change["interval"]; scale: Scale }): ReactNode {
  const [low, high] = [interval?.low, interval?.high].map(scale.format);
  return (
    low !== high && (
      <small className={styles.interval}>
        {low} to {high}
      </small>
    )
  );
}

export function ChangeCell({ change, scale }: { change: Change | null; scale: Scale }): ReactNode {
  return (
    <td data-numeric>
      {change ? formatChange(change.value, scale) : "–"}
      {change && <IntervalLine interval={change.interval} scale={scale} />}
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
