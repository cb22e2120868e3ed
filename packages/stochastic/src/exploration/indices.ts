import { type Expansion, expand } from "./expansion";

/** More points than this sharpen the fit too little for their time. */
const MOST_POINTS = 2048;

export interface IndexEstimate {
  value: number;
  /** At 95 %, and wider on each side by the share of the variance that the fit leaves unexplained. */
  interval: { low: number; high: number };
}

export interface SobolIndices {
  /** For each input: the share of the variance that it causes alone, and with its interactions. */
  inputs: { first: IndexEstimate; total: IndexEstimate }[];
  /** The share of the variance that the fit explains. */
  explained: number;
}

type Term = Expansion["terms"][number];

const varianceOf = (terms: readonly Term[]): number =>
  terms.reduce((sum, { coefficient }) => sum + coefficient ** 2, 0);

/**
 * Sobol indices from values at evenly spread points of the unit cube, with no further evaluation: in a polynomial
 * chaos expansion they are sums of squared coefficients. The values must not all be equal.
 */
export function sobolIndices(
  points: readonly (readonly number[])[],
  values: readonly number[],
): SobolIndices {
  const count = Math.min(values.length, MOST_POINTS);
  const { terms, residual } = expand(points.slice(0, count), values.slice(0, count));
  const variance = varianceOf(terms) + residual;
  const unexplained = variance > 0 ? residual / variance : 1;
  // What a jump leaves unexplained continues the weakest terms, so it is shared out as they are.
  const weakest = terms.slice(Math.floor(terms.length / 2));
  const estimate = (counts: (term: Term) => boolean): IndexEstimate => {
    if (terms.length === 0) return { value: 0, interval: { low: 0, high: 1 } };
    const share = varianceOf(terms.filter(counts)) / variance;
    const margin = 1.96 * Math.sqrt((4 * share * (1 - share) * unexplained) / count);
    return {
      value: share + (unexplained * varianceOf(weakest.filter(counts))) / varianceOf(weakest),
      interval: {
        low: Math.max(share - unexplained - margin, 0),
        high: Math.min(share + unexplained + margin, 1),
      },
    };
  };
  const inputs = points[0]!.map((_, input) => ({
    first: estimate((term) => term.inputs.length === 1 && term.inputs[0] === input),
    total: estimate((term) => term.inputs.includes(input)),
  }));
  return { inputs, explained: 1 - unexplained };
}
