import { weightedMoments } from "./tree";

const HIGHEST_POWER = 8;
const HALVINGS = 50;

/**
 * Raises one date's prices to the power that gives them this standard deviation, and restores their mean.
 * A power keeps them positive and in order, which stretching them around the mean would not.
 */
export function withSpread(
  nodes: readonly { probability: number; price: number }[],
  wanted: number,
): number[] {
  const { mean } = weightedMoments(nodes);
  const raisedTo = (power: number): { probability: number; price: number }[] => {
    const raised = nodes.map(({ probability, price }) => ({ probability, price: (price / mean) ** power }));
    const scale = mean / weightedMoments(raised).mean;
    return raised.map(({ probability, price }) => ({ probability, price: scale * price }));
  };
  let [low, high] = [0, HIGHEST_POWER];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (weightedMoments(raisedTo(middle)).standardDeviation < wanted) low = middle;
    else high = middle;
  }
  return raisedTo(high).map(({ price }) => price);
}
