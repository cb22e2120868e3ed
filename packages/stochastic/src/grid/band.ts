/** The chances of a normal step from each of several nodes, to `width` nodes in a row from `first`. */
export interface Band {
  width: number;
  first: Int32Array;
  weights: Float64Array;
  /** From one node's weights to the next's. It is 0 where all nodes share them. */
  stride: number;
}

/** Below this variance, in nodes squared, a sampled bell has too few nodes under it. */
const NARROW = 0.4;

export function bandWidth(deviation: number, reach: number): number {
  return deviation ** 2 <= NARROW ? 3 : 2 * Math.ceil(reach * deviation) + 1;
}

/** Three nodes give the mean and the variance. Without a negative weight, the variance has a least value. */
function weighNarrow(weights: Float64Array, offset: number, variance: number, signed: boolean): void {
  const second = Math.max(variance + offset ** 2, signed ? 0 : Math.abs(offset));
  weights.set([(second - offset) / 2, 1 - second, (second + offset) / 2]);
}

/** The normal density at the nodes, tilted by a parabola so that mass, mean and variance are exact. */
function weighBell(weights: Float64Array, offset: number, deviation: number): void {
  const centre = (weights.length - 1) / 2 + offset;
  let [mass, first, second, third, fourth] = [0, 0, 0, 0, 0];
  for (let node = 0; node < weights.length; node++) {
    const score = (node - centre) / deviation;
    const weight = Math.exp(-0.5 * score * score);
    weights[node] = weight;
    mass += weight;
    first += weight * score;
    second += weight * score * score;
    third += weight * score * score * score;
    fourth += weight * score * score * score * score;
  }
  const [mean, square] = [first / mass, second / mass];
  const variance = square - mean * mean;
  const cross = third / mass - mean * square;
  const spread = fourth / mass - square * square;
  const determinant = variance * spread - cross * cross;
  const slope = (-mean * spread - (1 - square) * cross) / determinant;
  const bend = ((1 - square) * variance + mean * cross) / determinant;
  for (let node = 0; node < weights.length; node++) {
    const score = (node - centre) / deviation;
    weights[node]! *= Math.max(0, 1 + slope * (score - mean) + bend * (score * score - square)) / mass;
  }
}

/** `means` and `deviation` are in nodes, and `reach` is in standard deviations. */
export function createBand(means: Float64Array, deviation: number, reach: number, signed: boolean): Band {
  const width = bandWidth(deviation, reach);
  const stride = means.every(Number.isInteger) ? 0 : width;
  const weights = new Float64Array(stride * means.length || width);
  for (let node = 0; node * width < weights.length; node++) {
    const own = weights.subarray(node * width, (node + 1) * width);
    const offset = means[node]! - Math.round(means[node]!);
    if (width === 3) weighNarrow(own, offset, deviation ** 2, signed);
    else weighBell(own, offset, deviation);
  }
  return {
    width,
    stride,
    weights,
    first: Int32Array.from(means, (mean) => Math.round(mean) - (width - 1) / 2),
  };
}
