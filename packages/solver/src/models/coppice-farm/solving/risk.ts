import type { PriceNode } from "../prices";
import { expectation, type Later } from "./joint-states";

/** Writes what a node's future is worth, by next year's joint state: its land, and its later decisions. */
export type Outlook = (into: Float64Array, land: Float64Array, node: PriceNode) => void;

/** Below this a sum of exponentials has lost its digits. */
const UNDERFLOW = 1e-280;

/** −ln E[exp(−a V)] / a, measured from the worst successor so that nothing overflows. */
function certaintyEquivalent(later: Later, node: PriceNode, joint: number, aversion: number): number {
  const { successors, chances } = node;
  const { values, starts } = later;
  let worst = Infinity;
  for (let at = 0; at < successors.length; at++)
    worst = Math.min(worst, values[starts[successors[at]!]! + joint]!);
  if (worst === -Infinity) return worst;
  let [sum, lessOne] = [0, 0];
  for (let at = 0; at < successors.length; at++) {
    const exponent = aversion * (worst - values[starts[successors[at]!]! + joint]!);
    sum += chances[at]! * Math.exp(exponent);
    lessOne += chances[at]! * Math.expm1(exponent);
  }
  return worst - (sum > 0.5 ? Math.log1p(lessOne) : Math.log(sum)) / aversion;
}

/** On a tree few nodes branch, and no two share a successor. */
export function cautiousOnTree(later: Later, aversion: number): Outlook {
  return (into, land, node) => {
    if (node.successors.length < 2) return expectation(into, land, later, node);
    for (let joint = 0; joint < land.length; joint++)
      into[joint] = land[joint]! + certaintyEquivalent(later, node, joint, aversion);
  };
}

/** On a grid all nodes share their successors, so each exponential is taken once a year, into `scratch`. */
export function cautiousOnGrid(later: Later, aversion: number, scratch: Float64Array): Outlook {
  const { values, starts } = later;
  const [size, cells] = [starts[1]!, starts.at(-1)!];
  const worst = values.slice(0, size);
  for (let start = size; start < cells; start += size)
    for (let joint = 0; joint < size; joint++) worst[joint] = Math.min(worst[joint]!, values[start + joint]!);
  let range = 0;
  for (let cell = 0; cell < cells; cell++) {
    scratch[cell] = values[cell]! - worst[cell % size]! || 0;
    range = Math.max(range, scratch[cell]!);
  }
  // A slight aversion leaves every exponential near 1, where only its distance from 1 keeps the digits.
  const isSlight = aversion * range < 1;
  for (let cell = 0; cell < cells; cell++)
    scratch[cell] = isSlight ? Math.expm1(-aversion * scratch[cell]!) : Math.exp(-aversion * scratch[cell]!);
  const utilities = { ...later, values: scratch };
  const nothing = new Float64Array(size);
  return (into, land, node) => {
    expectation(into, nothing, utilities, node);
    for (let joint = 0; joint < size; joint++) {
      const mean = into[joint]!;
      into[joint] =
        land[joint]! +
        (isSlight || mean > UNDERFLOW
          ? worst[joint]! - (isSlight ? Math.log1p(mean) : Math.log(mean)) / aversion
          : certaintyEquivalent(later, node, joint, aversion));
    }
  };
}
