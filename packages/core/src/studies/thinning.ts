import { InputError } from "@hedgerow/solver";
import { certain } from "../rows";
import type { SweepGrid } from "./sweep-grid";

const FEWEST_CELLS = 16;

const productOf = (sizes: readonly number[]): number => sizes.reduce((product, size) => product * size, 1);

/** Every `stride`th place, and the last. */
function placesAt(size: number, stride: number): number[] {
  const count = Math.ceil((size - 1) / stride) + 1;
  return Array.from({ length: count }, (_, step) => Math.min(step * stride, size - 1));
}

/** The longest axis gives way first. An axis keeps its ends, and one of choices all its values. */
function choosePlaces({ axes }: SweepGrid, most: number): number[][] {
  const strides = axes.map(() => 1);
  for (;;) {
    const sizes = axes.map(({ values }, axis) => Math.ceil((values.length - 1) / certain(strides[axis])) + 1);
    const spare = sizes.map((size, axis) => (axes[axis]?.numeric && size > 2 ? size : 0));
    const longest = spare.indexOf(Math.max(...spare));
    if (productOf(sizes) <= most || spare[longest] === 0)
      return axes.map(({ values }, axis) => placesAt(values.length, certain(strides[axis])));
    strides[longest] = certain(strides[longest]) + 1;
  }
}

/** Where the main metric is lowest and highest, and where it settles: the places that the sentence speaks of. */
function landmarksOf({ metrics, settled }: SweepGrid): number[] {
  const values = metrics[0]?.values ?? [];
  const known = values.filter((value) => value !== null);
  const extremes = [Math.min, Math.max].map((pick) => values.indexOf(pick(...known)));
  return [...extremes, settled?.index ?? -1].filter((place) => place >= 0);
}

/** At most `most` evenly spread cells, where the axes allow. The sentence and the shares stay those of the whole grid. */
export function thinSweep(grid: SweepGrid, most: number): SweepGrid {
  if (most < FEWEST_CELLS)
    throw InputError.at("mostCells", `Ask for at least ${FEWEST_CELLS} cells, not ${most}.`);
  if (grid.cells.length <= most) return grid;
  // A heat map needs even steps, but a line can take a few more points.
  const landmarks = grid.axes.length === 1 ? landmarksOf(grid) : [];
  const places = choosePlaces(grid, most - landmarks.length).map((even) =>
    [...new Set([...even, ...landmarks])].sort((a, b) => a - b),
  );
  const cells = places.reduce<number[]>(
    (starts, own, axis) =>
      starts.flatMap((start) => own.map((place) => start * certain(grid.axes[axis]).values.length + place)),
    [0],
  );
  if (cells.length === grid.cells.length) return grid;
  const pick = <Item>(items: Item[], kept = cells): Item[] => kept.map((place) => items[place] as Item);
  return {
    sentence: grid.sentence,
    thinnedFrom: grid.cells.length,
    axes: grid.axes.map((axis, index) => ({
      ...axis,
      values: pick(axis.values, places[index]),
      texts: pick(axis.texts, places[index]),
    })),
    settled: grid.settled && { ...grid.settled, index: cells.indexOf(grid.settled.index) },
    cells: pick(grid.cells),
    metrics: grid.metrics.map((metric) => ({
      ...metric,
      values: pick(metric.values),
      standardErrors: pick(metric.standardErrors),
    })),
    outcomes: grid.outcomes.map((outcome) => ({ ...outcome, values: pick(outcome.values) })),
  };
}
