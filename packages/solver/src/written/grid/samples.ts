import { Rows } from "@hedgerow/language/evaluation";
import { deviationsAt, type Lattice, type Places } from "@hedgerow/stochastic/grid";
import { valuesAt } from "@hedgerow/stochastic/processes";

/** A point `at` of the way from `node` to `node + stride`. */
export interface Sample {
  node: number;
  stride: number;
  at: number;
}

/** Rows at points between the nodes of one step, and cubic interpolation to them. */
export class Samples {
  readonly rows = new Rows();
  /** For each sample: the first of four nodes in a line, the stride between them, and their weights. */
  private firsts = new Int32Array(0);
  private strides = new Int32Array(0);
  private weights = new Float64Array(0);
  private places: Places = { outer: new Float64Array(0), inner: new Float64Array(0) };
  private coordinates: Float64Array[] = [];

  constructor(private readonly lattice: Lattice) {}

  moveTo(step: number, samples: Sample[]): void {
    const { lattice } = this;
    const count = samples.length;
    if (count > this.firsts.length) this.grow(2 * count);
    const { places, weights } = this;
    const length = lattice.inner.count[step]!;
    for (let index = 0; index < count; index++) {
      const { node, stride, at } = samples[index]!;
      const isInner = stride === 1;
      const row = Math.floor(node / length);
      const column = node - row * length;
      places.outer[index] = isInner ? row : row + at;
      places.inner[index] = isInner ? column + at : column;
      const own = isInner ? column : row;
      const first = Math.max(0, Math.min(own - 1, (isInner ? length : lattice.outer.count[step]!) - 4));
      this.firsts[index] = node + (first - own) * stride;
      this.strides[index] = stride;
      const x = own + at - first;
      weights[4 * index] = (-(x - 1) * (x - 2) * (x - 3)) / 6;
      weights[4 * index + 1] = (x * (x - 2) * (x - 3)) / 2;
      weights[4 * index + 2] = (-x * (x - 1) * (x - 3)) / 2;
      weights[4 * index + 3] = (x * (x - 1) * (x - 2)) / 6;
    }
    const deviations = deviationsAt(lattice, step, places, count, this.coordinates);
    this.rows.moveTo(valuesAt(lattice.law, step, deviations, count, deviations), count);
  }

  interpolate(atNodes: Float64Array, atSamples: Float64Array): Float64Array {
    const { firsts, strides, weights } = this;
    for (let index = 0; index < this.rows.count; index++) {
      let sum = 0;
      for (let corner = 0; corner < 4; corner++)
        sum += weights[4 * index + corner]! * atNodes[firsts[index]! + corner * strides[index]!]!;
      atSamples[index] = sum;
    }
    return atSamples;
  }

  /** The reverse of `interpolate`: adds an amount at one sample to the nodes around it. */
  spread(index: number, amount: number, atNodes: Float64Array): void {
    for (let corner = 0; corner < 4; corner++)
      atNodes[this.firsts[index]! + corner * this.strides[index]!]! +=
        amount * this.weights[4 * index + corner]!;
  }

  private grow(capacity: number): void {
    this.firsts = new Int32Array(capacity);
    this.strides = new Int32Array(capacity);
    this.weights = new Float64Array(4 * capacity);
    this.places = { outer: new Float64Array(capacity), inner: new Float64Array(capacity) };
    this.coordinates = this.lattice.loadings.map(() => new Float64Array(capacity));
  }
}
