import { CertaintyEquivalent, type Lattice } from "@hedgerow/stochastic/grid";
import { type Break, type Decided, middleOf } from "./breaks";

// A sum over nodes integrates a smooth value almost exactly, but not one that jumps or bends between them.
// The Euler-Maclaurin formula says what is missing, and these functions add it to the two nodes at a break.

/** The formula's second term has a small negative weight, which is safe only on a fine axis. */
const FINE = 2;

/** How much of a jump to add to the lower and to the upper node. */
export function jumpWeights(lattice: Lattice, one: Break, cautious: boolean): [lower: number, upper: number] {
  const { shock, spacing } = one.stride === 1 ? lattice.inner : lattice.outer;
  const at = middleOf(one);
  if (!cautious && shock >= FINE * spacing) return [(1 - at) ** 2 / 2 - 1 / 12, 1 / 12 - at ** 2 / 2];
  return at < 0.5 ? [0.5 - at, 0] : [0, 0.5 - at];
}

/** The change of slope at a break, per node. It is 0 where another break is too near to tell. */
function bendAt(lattice: Lattice, step: number, one: Break, { values, labels }: Decided): number {
  const { node, stride, below, above } = one;
  const length = lattice.inner.count[step]!;
  const [own, count] =
    stride === 1 ? [node % length, length] : [Math.floor(node / length), lattice.outer.count[step]!];
  // A node that is very near the break would give a slope of mostly rounding.
  const [back, on] = [below.at < 0.05 ? -1 : 0, above.at > 0.95 ? 2 : 1];
  const [lower, upper] = [node + back * stride, node + on * stride];
  if (own + back < 0 || own + on >= count || labels[lower] !== below.label || labels[upper] !== above.label)
    return 0;
  return (
    (values[upper]! - above.value) / (on - above.at) - (below.value - values[lower]!) / (below.at - back)
  );
}

/** Turns the values at the nodes into those whose weighted sum is the expectation. */
export function correctValues(
  lattice: Lattice,
  step: number,
  breaks: Break[],
  decided: Decided,
  aversion: number,
): void {
  const { values } = decided;
  const bends = breaks.map((one) => bendAt(lattice, step, one, decided));
  const mixture = new CertaintyEquivalent(aversion);
  const addJump = (node: number, weight: number, jump: number): void => {
    if (aversion === 0 || weight === 0) values[node]! += weight * jump;
    else {
      mixture.add(0, 1 - Math.abs(weight));
      mixture.add(Math.sign(weight) * jump, Math.abs(weight));
      values[node]! += mixture.take();
    }
  };
  for (const [index, one] of breaks.entries()) {
    const { node, stride, below, above } = one;
    const at = middleOf(one);
    const [lower, upper] = jumpWeights(lattice, one, aversion > 0);
    addJump(node, lower, above.value - below.value);
    addJump(node + stride, upper, above.value - below.value);
    const missing =
      one.probes?.reduce((sum, { weight, value }) => sum + weight * value, 0) ??
      (bends[index]! * (at * at - at + 1 / 6)) / 2;
    values[node]! += (1 - at) * missing;
    values[node + stride]! += at * missing;
  }
}
