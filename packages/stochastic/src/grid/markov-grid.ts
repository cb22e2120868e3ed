import { type LogOu, logMoments } from "../processes";
import { normalCdf } from "../statistics";

export interface MarkovGrid {
  /** `[date][point]`, ascending. Date 0 has the start alone. */
  values: number[][];
  /** `[date][point][point of the next date]`. */
  transitions: number[][][];
}

/** How many standard deviations the grid reaches to either side. */
const REACH = 4.5;

/**
 * Tauchen's chain for the logarithm's distance from its expected path, with steps of unit length.
 * Following that path and spanning the last date's spread also serves a far start or no reversion.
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
    const below = offsets.map((to, point) =>
      point + 1 < offsets.length ? normalCdf(((to + offsets[point + 1]!) / 2 - expected) / shock) : 1,
    );
    return below.map((mass, point) => mass - (below[point - 1] ?? 0));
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
