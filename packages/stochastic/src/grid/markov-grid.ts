import { type LogOu, logMoments } from "../processes";

export interface MarkovGrid {
  /** `[date][point]`, ascending. Date 0 has the start alone. */
  values: number[][];
  /** `[date][point][point of the next date]`. */
  transitions: number[][][];
}

/** How many standard deviations the grid reaches to either side. */
const REACH = 4.5;

/**
 * A chain for the logarithm's distance from its expected path, with steps of unit length.
 * Following that path and spanning the last date's spread also serves a far start or no reversion.
 * Moves are weighted by the normal density: weighting by each cell's mass (Tauchen) would add variance.
 */
export function markovGrid(process: LogOu, steps: number, points: number): MarkovGrid {
  const reach = REACH * logMoments(process, steps).standardDeviation;
  const shock = logMoments(process, 1).standardDeviation;
  const offsets =
    reach === 0 || points === 1
      ? [0]
      : Array.from({ length: points }, (_, point) => reach * ((2 * point) / (points - 1) - 1));
  const rowFrom = (offset: number): number[] => {
    const expected = Math.exp(-process.reversion) * offset;
    if (offsets.length === 1) return [1];
    const squares = offsets.map((to) => ((to - expected) / shock) ** 2);
    // Measured from the nearest point, so that a coarse grid's weights cannot all vanish.
    const nearest = Math.min(...squares);
    const weights = squares.map((square) => Math.exp((nearest - square) / 2));
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight) => weight / total);
  };
  const matrix = offsets.map(rowFrom);
  const later = Array.from({ length: steps }, (_, step) => {
    const { mean } = logMoments(process, step + 1);
    return offsets.map((offset) => Math.exp(mean + offset));
  });
  return {
    values: [[process.start], ...later],
    transitions: later.map((_, date) => (date === 0 ? [rowFrom(0)] : matrix)),
  };
}
