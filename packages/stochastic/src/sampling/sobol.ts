import { createStream } from "../random";
import { directionNumbers } from "./directions";

export const MOST_SOBOL_DIMENSIONS = 64;

/** Owen's scrambling: whether a digit flips depends, through a hash, on the digits before it. */
function scramble(word: number, key: number): number {
  let flips = 0;
  for (let digit = 0; digit < 31; digit++) {
    // The leading 1 tells apart prefixes of different lengths.
    const prefix = (1 << digit) | ((word >>> 1) >>> (31 - digit));
    let hash = Math.imul(prefix ^ key, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b) + key;
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    flips |= (hash >>> 31) << (31 - digit);
  }
  return (word ^ flips) >>> 0;
}

/**
 * A scrambled Sobol sequence: gives the point with an index, inside the open unit cube. Each point is uniform, and
 * the first 2, 4, 8, … cover the cube far more evenly than random ones. A further dimension changes none before it.
 */
export function createSobol(dimensions: number, seed: number): (index: number) => number[] {
  if (dimensions > MOST_SOBOL_DIMENSIONS)
    throw new RangeError(`Sobol points have at most ${MOST_SOBOL_DIMENSIONS} dimensions, not ${dimensions}.`);
  const axes = Array.from({ length: dimensions }, (_, dimension) => ({
    numbers: directionNumbers(dimension),
    key: Math.floor(createStream(seed, "scramble", dimension).uniform() * 2 ** 32) | 0,
  }));
  return (index) =>
    axes.map(({ numbers, key }) => {
      let word = 0;
      for (let rest = index, bit = 0; rest !== 0; rest >>>= 1, bit++) if (rest & 1) word ^= numbers[bit]!;
      return (scramble(word, key) + 0.5) / 2 ** 32;
    });
}
