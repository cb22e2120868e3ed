import type { Moments } from "../processes";

export interface ScenarioNode {
  id: number;
  parent: number | null;
  /** The root's is 1. */
  year: number;
  /** Unconditional. */
  probability: number;
  price: number;
}

/** The moments of the price over the nodes of one year. */
export function weightedMoments(nodes: readonly Pick<ScenarioNode, "probability" | "price">[]): Moments {
  const mean = nodes.reduce((sum, { probability, price }) => sum + probability * price, 0);
  const variance = nodes.reduce((sum, { probability, price }) => sum + probability * (price - mean) ** 2, 0);
  return { mean, standardDeviation: Math.sqrt(variance) };
}
