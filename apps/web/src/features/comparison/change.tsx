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

const SIZES = [
  { word: "trillion ", size: 1e12, from: 1e13 },
  { word: "billion ", size: 1e9, from: 1e10 },
  { word: "million ", size: 1e6, from: 1e7 },
];

/** Large sums stand in millions or more, so that nine designs fit side by side. */
export function scaleFor(unit: string, values: (number | null | undefined)[]): Scale {
  const largest = Math.max(0, ...values.map((value) => Math.abs(value ?? 0)));
  // A unit that is in millions already would read "million million".
  const fitting = /illion/.test(unit) ? undefined : SIZES.find(({ from }) => largest >= from);
  const { word, size } = fitting ?? { word: "", size: 1 };
  return {
    unit: word + displayUnit(unit),
    format: (value) =>
      value === null || value === undefined ? "–" : formatNumber(toDisplay(value, unit) / size),
  };
}

export function formatChange(value: number, { format }: Scale): string {
  const text = format(value);
  return value > 0 && /^\d/.test(text) ? `+${text}` : text;
}

/** The line under a figure that has an error, unless its ends read the same. */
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

export function ChangeCell({
  change,
  scale,
  label,
}: {
  change: Change | null;
  scale: Scale;
  label: string;
}): ReactNode {
  return (
    <td data-numeric data-label={label}>
      {change ? formatChange(change.value, scale) : "–"}
      {change && <IntervalLine interval={change.interval} scale={scale} />}
      {change?.withinNoise && <small>{change.methodError ? "within error" : "within noise"}</small>}
      {change?.basis === "UNKNOWN" && <small>error not known</small>}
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
    changes.some((change) => change?.methodError) &&
      "A range allows for the error of the tree, grid or lattice. A difference is within error when its range holds zero.",
    bases.has("UNKNOWN") &&
      "Where the error is not known, there were too few futures to tell, or the method's was not computed.",
  ]
    .filter(Boolean)
    .join(" ");
}
