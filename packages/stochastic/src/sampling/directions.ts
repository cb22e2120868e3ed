import { createStream } from "../random";

const BITS = 32;
const CANDIDATES = 24;
/** Dimensions are chosen to pair evenly over the first 2^6, 2^8 and 2^10 points. */
const JUDGED_BITS = [6, 8, 10];

const degreeOf = (polynomial: number): number => 31 - Math.clz32(polynomial);

/** Over GF(2), with a bit a coefficient: whether the powers of x run through every non-zero residue. */
function isPrimitive(polynomial: number): boolean {
  const top = 1 << degreeOf(polynomial);
  let [residue, order] = [1, 0];
  do {
    residue <<= 1;
    if (residue & top) residue ^= polynomial;
    order++;
  } while (residue !== 1);
  return order === top - 1;
}

/** Sobol's recurrence, from odd initial numbers that `uniform` picks. */
function extend(polynomial: number, uniform: () => number): Uint32Array {
  const degree = degreeOf(polynomial);
  const numbers = new Uint32Array(BITS);
  for (let bit = 0; bit < degree; bit++)
    numbers[bit] = (2 * Math.floor(uniform() * 2 ** bit) + 1) << (BITS - 1 - bit);
  for (let bit = degree; bit < BITS; bit++) {
    let next = numbers[bit - degree]! >>> degree;
    for (let back = 1; back <= degree; back++)
      if ((polynomial >> (degree - back)) & 1) next ^= numbers[bit - back]!;
    numbers[bit] = next;
  }
  return numbers;
}

/** Row r says which of the first `bits` bits of a point's index make its r-th binary digit. */
function rowsOf(numbers: Uint32Array, bits: number): number[] {
  return Array.from({ length: bits }, (_, digit) => {
    let row = 0;
    for (let bit = 0; bit < bits; bit++) row |= ((numbers[bit]! >>> (BITS - 1 - digit)) & 1) << bit;
    return row;
  });
}

const basis = new Int32Array(BITS);

/** Adds a row to `basis`, unless it depends on those there. */
function addToBasis(row: number): boolean {
  for (let rest = row; rest !== 0; rest ^= basis[degreeOf(rest)]!) {
    if (basis[degreeOf(rest)] !== 0) continue;
    basis[degreeOf(rest)] = rest;
    return true;
  }
  return false;
}

/** The t of the net that two dimensions form: 0 where every dyadic box of the plane holds its share of points. */
function unevenness(first: number[], second: number[]): number {
  let strength = first.length;
  for (let fromFirst = 0; fromFirst < strength; fromFirst++) {
    basis.fill(0);
    for (let row = 0; row < fromFirst; row++) addToBasis(first[row]!);
    let fromSecond = 0;
    while (fromFirst + fromSecond < strength && addToBasis(second[fromSecond]!)) fromSecond++;
    strength = fromFirst + fromSecond;
  }
  return first.length - strength;
}

interface Dimension {
  polynomial: number;
  numbers: Uint32Array;
  rows: number[][];
}

function dimensionOf(polynomial: number, numbers: Uint32Array): Dimension {
  return { polynomial, numbers, rows: JUDGED_BITS.map((bits) => rowsOf(numbers, bits)) };
}

function nextDimension(earlier: readonly Dimension[]): Dimension {
  let polynomial = earlier.at(-1)!.polynomial + 2;
  while (!isPrimitive(polynomial)) polynomial += 2;
  const stream = createStream(0, "sobol", polynomial);
  const candidates = Array.from({ length: CANDIDATES }, () => {
    const dimension = dimensionOf(
      polynomial,
      extend(polynomial, () => stream.uniform()),
    );
    let penalty = 0;
    for (const { rows } of earlier)
      for (const [size, own] of dimension.rows.entries()) penalty += 4 ** unevenness(own, rows[size]!);
    return { dimension, penalty };
  });
  return candidates.reduce((best, other) => (other.penalty < best.penalty ? other : best)).dimension;
}

const found: Dimension[] = [];

/**
 * The direction numbers of one dimension of Sobol's sequence. Of several starts, each dimension takes the one that
 * pairs most evenly with those before it. Stored studies depend on this choice, so it must never change.
 */
export function directionNumbers(dimension: number): Uint32Array {
  if (found.length === 0) {
    const halvings = Uint32Array.from({ length: BITS }, (_, bit) => 2 ** (BITS - 1 - bit));
    found.push(dimensionOf(1, halvings));
  }
  while (found.length <= dimension) found.push(nextDimension(found));
  return found[dimension]!.numbers;
}
