import { type Band, createBand } from "./band";
import { addBlend, type Blend, convolve, weighWindows } from "./kernels";
import type { Axis, Lattice } from "./lattice";

interface Extent {
  first: number;
  count: number;
}

function extentOf({ first, count }: Axis): Extent {
  const lowest = first.reduce((least, node) => Math.min(least, node));
  const end = first.reduce((most, node, step) => Math.max(most, node + count[step]!), 0);
  return { first: lowest, count: end - lowest };
}

/** How many times the last difference a value gains `distance` nodes past an edge, if it is linear in the price. */
function growth({ logarithmic, spacing }: Axis, distance: number): number {
  if (!logarithmic) return Math.abs(distance);
  return Math.expm1(distance * spacing) / -Math.expm1(-Math.sign(distance) * spacing);
}

function blankBlends(count: number): Blend[] {
  const blends: Blend[] = [];
  while (blends.length < count) blends.push({ rows: [], weights: [] });
  return blends;
}

function addTo({ rows, weights }: Blend, row: number, weight: number): void {
  rows.push(row);
  weights.push(weight);
}

/** Mass below this is not worth moving. */
const NEGLIGIBLE = 1e-22;

/** Takes values back a step, and mass forward, one axis at a time. */
export class Stepper {
  private readonly outerExtent: Extent;
  private readonly innerExtent: Extent;
  private readonly outerBand: Band;
  /** One for each outer node if the axes are coupled, and otherwise one for all. */
  private readonly innerBands: Band[];
  /** How far past a step's nodes a band can reach. */
  private readonly margin: number;
  private readonly line: Float64Array;
  /** Mass after its move along the inner axis alone. */
  private moved = new Float64Array(0);
  /** Where every inner node takes the same step: its weights from last to first, and a line with zeros around it. */
  private readonly even: { backwards: Float64Array; padded: Float64Array } | undefined;
  private blends: { step: number; back?: Blend[]; forward?: Blend[] } = { step: -1 };
  private readonly growths: [below: Float64Array, above: Float64Array];

  /** A `cautious` stepper has no negative weights: it holds values level past the edges. */
  constructor(
    private readonly lattice: Lattice,
    private readonly cautious: boolean,
  ) {
    const { outer, inner, coupling } = lattice;
    this.outerExtent = extentOf(outer);
    this.innerExtent = extentOf(inner);
    const bandFor = (axis: Axis, { first, count }: Extent, shift: number): Band => {
      const means = new Float64Array(count).map((_, node) => axis.persistence * (first + node) + shift);
      return createBand(means, axis.shock / axis.spacing, axis.stepReach, !cautious);
    };
    this.outerBand = bandFor(outer, this.outerExtent, 0);
    const shift = (coupling * outer.spacing) / inner.spacing;
    this.innerBands = Array.from({ length: coupling === 0 ? 1 : this.outerExtent.count }, (_, node) =>
      bandFor(inner, this.innerExtent, shift * (this.outerExtent.first + node)),
    );
    this.margin =
      this.innerBands[0]!.width +
      this.innerExtent.count +
      Math.ceil(Math.abs(shift) * this.outerExtent.count);
    this.line = new Float64Array(this.innerExtent.count + 2 * this.margin);
    if (inner.persistence === 1 && coupling === 0) {
      const { weights } = this.innerBands[0]!;
      const padded = new Float64Array(this.innerExtent.count + 2 * weights.length);
      this.even = { backwards: weights.toReversed(), padded };
    }
    const growths = (sign: number): Float64Array =>
      new Float64Array(this.margin + 1).map((_, distance) => (cautious ? 0 : growth(inner, sign * distance)));
    this.growths = [growths(-1), growths(1)];
  }

  /** Sets `expected`, on the nodes of `step`, to the expectation of `later`, on those of the next. */
  expect(step: number, later: Float64Array, expected: Float64Array): void {
    const { line, margin } = this;
    const { outer, inner } = this.lattice;
    const [length, laterLength] = [inner.count[step]!, inner.count[step + 1]!];
    const from = inner.first[step]! - this.innerExtent.first;
    const origin = margin - inner.first[step + 1]!;
    const [below, above] = this.growths;
    const blends = this.backFrom(step);
    for (let row = 0; row < outer.count[step]!; row++) {
      const band = this.innerBand(step, row);
      const { width, first } = band;
      line.fill(0, margin, margin + laterLength);
      addBlend(line, margin, later, laterLength, blends[row]!);
      const last = margin + laterLength - 1;
      const [lowSlope, highSlope] = [line[margin]! - line[margin + 1]!, line[last]! - line[last - 1]!];
      for (let at = origin + first[from]!; at < margin; at++)
        line[at] = line[margin]! + lowSlope * below[margin - at]!;
      for (let at = origin + first[from + length - 1]! + width - 1; at > last; at--)
        line[at] = line[last]! + highSlope * above[at - last]!;
      if (this.even) convolve(expected, row * length, length, line, origin + first[from]!, band.weights);
      else weighWindows(expected, row * length, length, line, origin, band, from);
    }
  }

  /** Adds to `later` where the `mass` of `step` goes. What would pass an edge stays on it. */
  carry(step: number, mass: Float64Array, later: Float64Array): void {
    const { line, margin } = this;
    const { outer, inner } = this.lattice;
    const [length, laterLength] = [inner.count[step]!, inner.count[step + 1]!];
    const from = inner.first[step]! - this.innerExtent.first;
    const origin = margin - inner.first[step + 1]!;
    const last = margin + laterLength - 1;
    if (this.moved.length < outer.count[step]! * laterLength)
      this.moved = new Float64Array(this.outerExtent.count * this.innerExtent.count);
    const { moved } = this;
    for (let row = 0; row < outer.count[step]!; row++) {
      const band = this.innerBand(step, row);
      const lowest = Math.min(margin, origin + band.first[from]!);
      const highest = Math.max(last, origin + band.first[from + length - 1]! + band.width - 1);
      line.fill(0, lowest, highest + 1);
      this.spreadRow(mass, row * length, length, origin, band, from);
      for (let at = lowest; at < margin; at++) line[margin]! += line[at]!;
      for (let at = highest; at > last; at--) line[last]! += line[at]!;
      for (let node = 0; node < laterLength; node++) moved[row * laterLength + node] = line[margin + node]!;
    }
    const blends = this.forwardFrom(step);
    for (let row = 0; row < blends.length; row++)
      addBlend(later, row * laterLength, moved, laterLength, blends[row]!);
  }

  /** Moves one row's mass along the inner axis, onto the empty line. */
  private spreadRow(
    mass: Float64Array,
    rowStart: number,
    length: number,
    origin: number,
    { width, first, weights, stride }: Band,
    from: number,
  ): void {
    const { line, even } = this;
    let low = 0;
    let end = length;
    while (low < end && Math.abs(mass[rowStart + low]!) < NEGLIGIBLE) low++;
    while (low < end && Math.abs(mass[rowStart + end - 1]!) < NEGLIGIBLE) end--;
    const count = end - low;
    if (even && count > 0) {
      const { padded, backwards } = even;
      for (let node = 0; node < count; node++) padded[width - 1 + node] = mass[rowStart + low + node]!;
      padded.fill(0, width - 1 + count, 2 * width + count);
      convolve(line, origin + first[from + low]!, count + width - 1, padded, 0, backwards);
      return;
    }
    for (let node = low; node < end; node++) {
      const amount = mass[rowStart + node]!;
      const start = origin + first[from + node]!;
      const own = (from + node) * stride;
      for (let offset = 0; offset < width; offset++) line[start + offset]! += amount * weights[own + offset]!;
    }
  }

  /** By row of a step, the rows of the next that it leads to. */
  private backFrom(step: number): Blend[] {
    if (this.blends.step !== step) this.blends = { step };
    this.blends.back ??= blankBlends(this.lattice.outer.count[step]!).map((blend, row) => {
      this.alongOuter(step, row, (laterRow, weight) => addTo(blend, laterRow, weight));
      return blend;
    });
    return this.blends.back;
  }

  /** By row of the next step, the rows of this one that lead to it. */
  private forwardFrom(step: number): Blend[] {
    if (this.blends.step !== step) this.blends = { step };
    if (this.blends.forward) return this.blends.forward;
    const { count } = this.lattice.outer;
    const blends = blankBlends(count[step + 1]!);
    for (let row = 0; row < count[step]!; row++)
      this.alongOuter(step, row, (laterRow, weight) => addTo(blends[laterRow]!, row, weight), true);
    this.blends.forward = blends;
    return blends;
  }

  /** Names every node of the next step that one node leads to, with its chance. */
  follow(step: number, node: number, visit: (later: number, chance: number) => void): void {
    const { inner } = this.lattice;
    const [length, laterLength] = [inner.count[step]!, inner.count[step + 1]!];
    const row = Math.floor(node / length);
    const { width, first, weights, stride } = this.innerBand(step, row);
    const own = inner.first[step]! - this.innerExtent.first + (node % length);
    const start = first[own]! - inner.first[step + 1]!;
    const visitRow = (laterRow: number, weight: number): void => {
      for (let offset = 0; offset < width; offset++) {
        const later = laterRow * laterLength + Math.max(0, Math.min(laterLength - 1, start + offset));
        visit(later, weight * weights[own * stride + offset]!);
      }
    };
    this.alongOuter(step, row, visitRow, true);
  }

  private innerBand(step: number, row: number): Band {
    return (
      this.innerBands[this.lattice.outer.first[step]! + row - this.outerExtent.first] ?? this.innerBands[0]!
    );
  }

  /** Names each row of the next step that a row leads to, once, with its weight. */
  private alongOuter(
    step: number,
    row: number,
    visit: (laterRow: number, weight: number) => void,
    level = this.cautious,
  ): void {
    const { outer, axes } = this.lattice;
    if (axes < 2) {
      visit(0, 1);
      return;
    }
    const { width, first, weights, stride } = this.outerBand;
    const own = outer.first[step]! + row - this.outerExtent.first;
    const start = first[own]! - outer.first[step + 1]!;
    const last = outer.count[step + 1]! - 1;
    let [low, lowSlope, high, highSlope] = [0, 0, 0, 0];
    for (let offset = 0; offset < width; offset++) {
      const [laterRow, weight] = [start + offset, weights[own * stride + offset]!];
      if (laterRow < 0) {
        low += weight;
        if (!level) lowSlope += weight * growth(outer, laterRow);
      } else if (laterRow > last) {
        high += weight;
        if (!level) highSlope += weight * growth(outer, laterRow - last);
      } else visit(laterRow, weight);
    }
    if (low !== 0) visit(0, low + lowSlope);
    if (lowSlope !== 0) visit(1, -lowSlope);
    if (high !== 0) visit(last, high + highSlope);
    if (highSlope !== 0) visit(last - 1, -highSlope);
  }
}
