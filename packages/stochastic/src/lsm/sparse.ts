/** Knots at quantiles of a sample, so that every hat function has points under it. Equal knots count once. */
export function knotsFor(states: Float64Array, count: number, most: number): Float64Array {
  const sample = states.slice(0, Math.min(count, 1024)).sort();
  const spread = sample.at(-1)! - sample[0]!;
  const knots: number[] = [];
  for (let knot = 0; knot < most; knot++) {
    // Closer in rank towards the tails, where equal ranks would lie far apart.
    const share = 0.5 - 0.495 * Math.cos((Math.PI * knot) / (most - 1));
    const value = sample[Math.floor(share * sample.length)]!;
    if (knots.length === 0 || value - knots.at(-1)! > 1e-6 * spread + 1e-9 * Math.abs(value))
      knots.push(value);
  }
  return Float64Array.from(knots.length > 1 ? knots : []);
}

const SLOTS = 1024;

/** Finds the two knots around a state, by a table of equal slots. Past the ends it gives the first or last two. */
export class Knots {
  /** 1 over the distance from each knot to the next. */
  readonly inverseGaps: Float64Array;
  /** By slot, a knot that no state in the slot lies before. */
  private readonly firsts = new Uint8Array(SLOTS);
  private readonly scale: number;

  constructor(readonly places: Float64Array) {
    this.inverseGaps = places.slice(1).map((place, knot) => 1 / (place - places[knot]!));
    this.scale = SLOTS / (places.at(-1)! - places[0]!);
    for (let knot = 1; knot < places.length - 1; knot++)
      this.firsts.fill(knot, Math.floor((places[knot]! - places[0]!) * this.scale) + 1);
  }

  before(state: number): number {
    const { places } = this;
    const slot = Math.max(0, Math.min(SLOTS - 1, (state - places[0]!) * this.scale));
    let knot = this.firsts[slot | 0]!;
    while (state >= places[knot + 1]! && knot < places.length - 2) knot++;
    return knot;
  }
}

export interface Hatted {
  states: Float64Array;
  knots: Knots;
}

/** What a `Design` of the same columns would predict, for points that need no fit of their own. */
export function predictAt(
  count: number,
  whole: Float64Array[],
  hatted: Hatted[],
  coefficients: Float64Array,
  fitted: Float64Array,
): Float64Array {
  fitted.fill(0, 0, count);
  let size = 0;
  for (const { states, knots } of hatted) {
    const { places, inverseGaps } = knots;
    for (let point = 0; point < count && places.length > 0; point++) {
      const knot = knots.before(states[point]!);
      const lower = coefficients[size + knot]!;
      const above = (states[point]! - places[knot]!) * inverseGaps[knot]!;
      fitted[point]! += lower + above * (coefficients[size + knot + 1]! - lower);
    }
    size += places.length;
  }
  if (size === 0) return fitted.fill(coefficients[0]!, 0, count);
  for (const values of whole) {
    const coefficient = coefficients[size++]!;
    for (let point = 0; point < count; point++) fitted[point]! += coefficient * values[point]!;
  }
  return fitted;
}

/** A column's pivot below this share of its square means that the earlier columns span it. */
const SPANNED = 1e-9;

/**
 * Regressors at many points, of which each point has only a few: a constant, whole columns, and for some
 * variables the two hat functions around the point. Past the last knot a hat goes on as a line.
 */
export class Design {
  /** How many coefficients there are. */
  readonly size: number;
  private readonly entries: { columns: Uint8Array | number; values: Float64Array }[];
  private factor: Float64Array | undefined;

  constructor(
    private readonly count: number,
    whole: Float64Array[],
    hatted: Hatted[],
  ) {
    this.entries = [];
    let size = 0;
    for (const { states, knots } of hatted.filter(({ knots }) => knots.places.length > 0)) {
      const { places, inverseGaps } = knots;
      const [lower, upper] = [new Uint8Array(count), new Uint8Array(count)];
      const [below, above] = [new Float64Array(count), new Float64Array(count)];
      for (let point = 0; point < count; point++) {
        const state = states[point]!;
        const knot = knots.before(state);
        lower[point] = size + knot;
        upper[point] = size + knot + 1;
        above[point] = (state - places[knot]!) * inverseGaps[knot]!;
        below[point] = 1 - above[point]!;
      }
      this.entries.push({ columns: lower, values: below }, { columns: upper, values: above });
      size += places.length;
    }
    // The hats of any one variable add up to a constant.
    for (const values of size === 0 ? [new Float64Array(count).fill(1)] : whole)
      this.entries.push({ columns: size++, values });
    this.size = size;
  }

  predict(coefficients: Float64Array, fitted: Float64Array): Float64Array {
    const { count } = this;
    fitted.fill(0, 0, count);
    for (const { columns, values } of this.entries) {
      if (typeof columns === "number") {
        const coefficient = coefficients[columns]!;
        for (let point = 0; point < count; point++) fitted[point]! += coefficient * values[point]!;
      } else {
        for (let point = 0; point < count; point++)
          fitted[point]! += coefficients[columns[point]!]! * values[point]!;
      }
    }
    return fitted;
  }

  /** Least squares. A column that the earlier ones span gets 0. */
  fit(targets: Float64Array): Float64Array {
    const { size } = this;
    this.factor ??= this.factorise();
    const { factor } = this;
    const solution = new Float64Array(size);
    for (const entry of this.entries) this.addProducts(solution, entry, targets, 0, 0);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < row; column++)
        solution[row]! -= factor[row * size + column]! * solution[column]!;
      solution[row] = factor[row * size + row] === 0 ? 0 : solution[row]! / factor[row * size + row]!;
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let later = row + 1; later < size; later++)
        solution[row]! -= factor[later * size + row]! * solution[later]!;
      solution[row] = factor[row * size + row] === 0 ? 0 : solution[row]! / factor[row * size + row]!;
    }
    return solution;
  }

  /** Adds each point's value times `others` to `sums`, at its column times `scale`, past the place `base`. */
  private addProducts(
    sums: Float64Array,
    { columns, values }: Design["entries"][number],
    others: Float64Array,
    base: Uint8Array | number,
    scale: number,
  ): void {
    const { count } = this;
    if (typeof base !== "number") {
      const own = columns as Uint8Array;
      for (let point = 0; point < count; point++)
        sums[base[point]! * scale + own[point]!]! += values[point]! * others[point]!;
    } else if (typeof columns !== "number") {
      for (let point = 0; point < count; point++)
        sums[base * scale + columns[point]!]! += values[point]! * others[point]!;
    } else {
      let sum = 0;
      for (let point = 0; point < count; point++) sum += values[point]! * others[point]!;
      sums[base * scale + columns]! += sum;
    }
  }

  /** Cholesky's factor of the normal equations. A later entry never has an earlier column, so they fill its triangle. */
  private factorise(): Float64Array {
    const { size, entries } = this;
    const factor = new Float64Array(size * size);
    for (const [index, { columns, values }] of entries.entries()) {
      for (const earlier of entries.slice(0, index + 1))
        this.addProducts(factor, earlier, values, columns, size);
    }
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        const given = factor[row * size + column]!;
        let rest = given;
        for (let inner = 0; inner < column; inner++)
          rest -= factor[row * size + inner]! * factor[column * size + inner]!;
        const pivot = factor[column * size + column]!;
        factor[row * size + column] =
          column === row ? (rest > SPANNED * given ? Math.sqrt(rest) : 0) : pivot === 0 ? 0 : rest / pivot;
      }
    }
    return factor;
  }
}
