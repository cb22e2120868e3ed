import { type LogOu, logMoments } from "../processes";

export interface MarkovGrid {
  /** `[date][point]`, ascending. Date 0 has the start alone. */
  values: number[][];
  /** `[date][point][point of the next date]`. Dates with the same points share one matrix. */
  transitions: number[][][];
}

/** How many standard deviations the grid reaches to either side. */
const REACH = 4.5;

/**
 * A chain for the logarithm's distance from its expected path, with steps of unit length and `pointsAt(date)`
 * points at each date after the start.
 * Following that path and spanning the last date's spread also serves a far start or no reversion.
 * Moves are weighted by the normal density: weighting by each cell's mass (Tauchen) would add variance.
 */
export function markovGrid(process: LogOu, steps: number, pointsAt: (date: number) => number): MarkovGrid {
  const reach = REACH * logMoments(process, steps).standardDeviation;
  const shock = logMoments(process, 1).standardDeviation;
  const offsets = Array.from({ length: steps + 1 }, (_, date) => {
    const points = date === 0 || reach === 0 ? 1 : pointsAt(date);
    return Array.from({ length: points }, (_, point) =>
      points === 1 ? 0 : reach * ((2 * point) / (points - 1) - 1),
    );
  });
  const row = (from: number, targets: number[]): number[] => {
    if (targets.length === 1) return [1];
    const expected = Math.exp(-process.reversion) * from;
    const squares = targets.map((to) => ((to - expected) / shock) ** 2);
    // Measured from the nearest point, so that a coarse grid's weights cannot all vanish.
    const nearest = Math.min(...squares);
    const weights = squares.map((square) => Math.exp((nearest - square) / 2));
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight) => weight / total);
  };
  const matrices = new Map<string, number[][]>();
  return {
    values: offsets.map((points, date) => {
      const { mean } = logMoments(process, date);
      return date === 0 ? [process.start] : points.map((offset) => Math.exp(mean + offset));
    }),
    transitions: offsets.slice(1).map((targets, date) => {
      const shape = `${offsets[date]!.length} to ${targets.length}`;
      if (!matrices.has(shape))
        matrices.set(
          shape,
          offsets[date]!.map((from) => row(from, targets)),
        );
      return matrices.get(shape)!;
    }),
  };
}
