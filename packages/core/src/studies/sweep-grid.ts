import type { MetricLabel, OutcomeShares, SweepCell, SweepFindings } from "@hedgerow/solver/studies";
import { certain } from "../rows";

/** A sweep as whole grids, the last axis varying fastest. They draw directly, and cost far less to send than cells. */
export interface SweepGrid extends Pick<SweepFindings, "sentence" | "axes" | "settled"> {
  cells: ("pending" | "solved" | "failed")[];
  metrics: (MetricLabel & Record<"values" | "standardErrors", (number | null)[]>)[];
  outcomes: (Omit<OutcomeShares, "values"> & {
    shares: OutcomeShares["values"];
    values: (string | null)[];
  })[];
  /** How many cells the whole grid has, if this is only some of them. */
  thinnedFrom: number | null;
}

export function layOutSweep({ sentence, axes, settled, ...findings }: SweepFindings): SweepGrid {
  const sizes = axes.map(({ values }) => values.length);
  const grid = new Array<SweepCell | undefined>(sizes.reduce((count, size) => count * size, 1)).fill(
    undefined,
  );
  for (const cell of findings.cells)
    grid[cell.at.reduce((place, index, axis) => place * certain(sizes[axis]) + index, 0)] = cell;
  return {
    sentence,
    axes,
    settled,
    thinnedFrom: null,
    cells: grid.map((cell) => (cell ? (cell.error === undefined ? "solved" : "failed") : "pending")),
    metrics: findings.metrics.map((metric) => ({
      ...metric,
      values: grid.map((cell) => cell?.metrics[metric.key]?.value ?? null),
      standardErrors: grid.map((cell) => cell?.metrics[metric.key]?.standardError ?? null),
    })),
    outcomes: findings.outcomes.map(({ key, label, values: shares }) => ({
      key,
      label,
      shares,
      values: grid.map((cell) => cell?.outcomes[key] ?? null),
    })),
  };
}
