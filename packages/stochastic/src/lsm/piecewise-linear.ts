import { type Basis, type Curve, type Regression, ROUNDING } from "./basis";
import { polynomialBasis } from "./polynomial";

const STATES_TO_PLACE_KNOTS = 128;
const FEWEST_STATES_A_PIECE = 50;

/** Quantiles that crowd towards the tails, where the states thin out and the pieces would be longest. */
function placeKnots(states: Float64Array, mostPieces: number): Float64Array {
  const pieces = Math.min(mostPieces, Math.ceil(states.length / FEWEST_STATES_A_PIECE));
  const size = Math.min(states.length, STATES_TO_PLACE_KNOTS);
  const sample = new Float64Array(size);
  for (let index = 0; index < size; index++)
    sample[index] = states[Math.floor((index * states.length) / size)]!;
  sample.sort();
  const knots = [sample[0]!];
  for (let knot = 1; knot <= pieces; knot++) {
    const state = sample[Math.round(((size - 1) * (1 - Math.cos((Math.PI * knot) / pieces))) / 2)]!;
    if (state - knots.at(-1)! > ROUNDING * Math.abs(state)) knots.push(state);
  }
  return Float64Array.from(knots);
}

/** The outer pieces run on without end. The search has no branch, since none could be predicted. */
function pieceOf(knots: Float64Array, state: number): number {
  let piece = 0;
  for (let left = knots.length - 1; left > 1; left -= left >> 1) {
    piece += (left >> 1) * +(state > knots[piece + (left >> 1)]!);
  }
  return piece;
}

class BrokenLine implements Curve {
  readonly slopes: Float64Array;

  constructor(
    private readonly knots: Float64Array,
    private readonly heights: Float64Array,
  ) {
    this.slopes = heights
      .subarray(1)
      .map((height, piece) => (height - heights[piece]!) / (knots[piece + 1]! - knots[piece]!));
  }

  at(state: number): number {
    const piece = pieceOf(this.knots, state);
    return this.heights[piece]! + this.slopes[piece]! * (state - this.knots[piece]!);
  }
}

/** The unknowns are the heights at the knots, so the normal equations are tridiagonal. */
class BrokenLineRegression implements Regression {
  private readonly pieces: Uint8Array;
  /** How far along its piece each state lies. */
  private readonly positions: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly beside: Float64Array;

  constructor(
    states: Float64Array,
    private readonly knots: Float64Array,
  ) {
    const pieces = new Uint8Array(states.length);
    const positions = new Float64Array(states.length);
    const diagonal = new Float64Array(knots.length);
    const beside = new Float64Array(knots.length - 1);
    for (let index = 0; index < states.length; index++) {
      const piece = pieceOf(knots, states[index]!);
      const along = (states[index]! - knots[piece]!) / (knots[piece + 1]! - knots[piece]!);
      pieces[index] = piece;
      positions[index] = along;
      diagonal[piece]! += (1 - along) * (1 - along);
      diagonal[piece + 1]! += along * along;
      beside[piece]! += along * (1 - along);
    }
    // Every knot is one of the states, so the system is positive definite and needs no pivoting.
    for (let knot = 1; knot < knots.length; knot++)
      diagonal[knot]! -= beside[knot - 1]! ** 2 / diagonal[knot - 1]!;
    this.pieces = pieces;
    this.positions = positions;
    this.diagonal = diagonal;
    this.beside = beside;
  }

  fit(values: Float64Array): BrokenLine {
    return this.solve(this.sumByPiece(values));
  }

  hedgeAgainst(surprises: Float64Array): (values: Float64Array) => Curve {
    const surpriseSums = this.sumByPiece(surprises);
    return (values) => {
      const { pieces } = this;
      const sums = this.sumByPiece(values);
      const { slopes } = this.solve(sums);
      for (let index = 0; index < pieces.length; index++) {
        values[index]! -= slopes[pieces[index]!]! * surprises[index]!;
      }
      // The slope is constant on each piece, so the hedged sums follow without another pass.
      return this.solve(sums.map((sum, at) => sum - slopes[at >> 1]! * surpriseSums[at]!));
    };
  }

  /** For each piece in turn, the sum of its values, then their sum weighted by position. */
  private sumByPiece(values: Float64Array): Float64Array {
    const { pieces, positions } = this;
    const sums = new Float64Array(2 * this.beside.length);
    for (let index = 0; index < pieces.length; index++) {
      const at = 2 * pieces[index]!;
      const value = values[index]!;
      sums[at]! += value;
      sums[at + 1]! += value * positions[index]!;
    }
    return sums;
  }

  private solve(sums: Float64Array): BrokenLine {
    const { knots, diagonal, beside } = this;
    const last = knots.length - 1;
    const heights = new Float64Array(last + 1);
    for (let piece = 0; piece < last; piece++) {
      heights[piece]! += sums[2 * piece]! - sums[2 * piece + 1]!;
      heights[piece + 1] = sums[2 * piece + 1]! - (beside[piece]! / diagonal[piece]!) * heights[piece]!;
    }
    heights[last]! /= diagonal[last]!;
    for (let knot = last - 1; knot >= 0; knot--) {
      heights[knot] = (heights[knot]! - beside[knot]! * heights[knot + 1]!) / diagonal[knot]!;
    }
    return new BrokenLine(knots, heights);
  }
}

/** A continuous broken line. Unlike a polynomial, it lets no far-out path bend the rest. */
export function piecewiseLinearBasis(mostPieces: number): Basis {
  return (states) => {
    const knots = placeKnots(states, mostPieces);
    return knots.length > 1 ? new BrokenLineRegression(states, knots) : polynomialBasis(0)(states);
  };
}
