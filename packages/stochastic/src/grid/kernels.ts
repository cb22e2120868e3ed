import type { Band } from "./band";

// The loops in which a grid spends its time. Each keeps several sums, so that none waits for another and every
// number that is loaded serves more than once.

/** Sets `count` entries of `to` to the weighted sums of windows of `line`, each one further on. */
export function convolve(
  to: Float64Array,
  toStart: number,
  count: number,
  line: Float64Array,
  lineStart: number,
  weights: Float64Array,
): void {
  const width = weights.length;
  let node = 0;
  for (; node + 4 <= count; node += 4) {
    const start = lineStart + node;
    let a = line[start]!;
    let b = line[start + 1]!;
    let c = line[start + 2]!;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let offset = 0; offset < width; offset++) {
      const weight = weights[offset]!;
      const d = line[start + offset + 3]!;
      first += weight * a;
      second += weight * b;
      third += weight * c;
      fourth += weight * d;
      a = b;
      b = c;
      c = d;
    }
    to[toStart + node] = first;
    to[toStart + node + 1] = second;
    to[toStart + node + 2] = third;
    to[toStart + node + 3] = fourth;
  }
  for (; node < count; node++) {
    let sum = 0;
    for (let offset = 0; offset < width; offset++) sum += weights[offset]! * line[lineStart + node + offset]!;
    to[toStart + node] = sum;
  }
}

/** The same where each node has weights of its own: those of the band's nodes from `from`. */
export function weighWindows(
  to: Float64Array,
  toStart: number,
  count: number,
  line: Float64Array,
  origin: number,
  { width, first, weights, stride }: Band,
  from: number,
): void {
  for (let node = 0; node < count; node++) {
    const start = origin + first[from + node]!;
    const own = (from + node) * stride;
    // A band's width is odd.
    let even = weights[own]! * line[start]!;
    let odd = 0;
    for (let offset = 1; offset < width; offset += 2) {
      odd += weights[own + offset]! * line[start + offset]!;
      even += weights[own + offset + 1]! * line[start + offset + 1]!;
    }
    to[toStart + node] = even + odd;
  }
}

/** Some rows of a matrix, each with a weight. */
export interface Blend {
  rows: number[];
  weights: number[];
}

/** Adds a blend of the rows of `from`, each `length` long, to `to`. */
export function addBlend(
  to: Float64Array,
  toStart: number,
  from: Float64Array,
  length: number,
  { rows, weights }: Blend,
): void {
  let at = 0;
  for (; at + 4 <= rows.length; at += 4) {
    const a = rows[at]! * length;
    const b = rows[at + 1]! * length;
    const c = rows[at + 2]! * length;
    const d = rows[at + 3]! * length;
    const wa = weights[at]!;
    const wb = weights[at + 1]!;
    const wc = weights[at + 2]!;
    const wd = weights[at + 3]!;
    for (let node = 0; node < length; node++)
      to[toStart + node]! +=
        wa * from[a + node]! + wb * from[b + node]! + (wc * from[c + node]! + wd * from[d + node]!);
  }
  for (; at < rows.length; at++) {
    const start = rows[at]! * length;
    const weight = weights[at]!;
    for (let node = 0; node < length; node++) to[toStart + node]! += weight * from[start + node]!;
  }
}
