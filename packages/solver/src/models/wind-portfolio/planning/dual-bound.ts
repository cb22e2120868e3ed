import type { Position } from "./allocation";
import { dot, type Problem } from "./problem";

/**
 * Shadow prices of liquid wealth below a position. A leaf's is its marginal utility, and any other
 * node's is what its best instrument earns at its children's prices. No allocation can then gain
 * at these prices, or at any positive multiple of them, so they bound every plan from above.
 */
export interface Prices {
  position: Position;
  price: number;
  children: Prices[];
  /** By slot: the priced payoffs, strictly below, of one farm bought here or above. */
  worth: number[];
  /** By country: that, less the priced cost, for a farm bought here. */
  gains: number[];
  /** The priced gain of the purchases now planned strictly below. */
  plannedBelow: number;
  /** The most that purchases strictly below could gain, for each farm of the cap. */
  possibleBelow: number;
}

const NONE: never[] = [];

export function priceLiquidity(problem: Problem, position: Position): Prices {
  if (position.children.length === 0) {
    const price = 1 - problem.riskAversion * (position.liquid - 1);
    return { position, price, children: NONE, worth: NONE, gains: NONE, plannedBelow: 0, possibleBelow: 0 };
  }
  const { farmCosts, instruments, capIsTotal } = problem;
  const children = position.children.map((child) => priceLiquidity(problem, child));
  let price = -Infinity;
  for (let instrument = 0; instrument < instruments; instrument++) {
    let earned = 0;
    for (const child of children) {
      const { chance, returns } = child.position.node;
      earned += chance * returns[instrument]! * child.price;
    }
    price = Math.max(price, earned);
  }

  const firstSlot = position.node.depth * farmCosts.length;
  const worth = new Array<number>(firstSlot + farmCosts.length).fill(0);
  let plannedBelow = 0;
  let possibleBelow = 0;
  for (const child of children) {
    const { chance } = child.position.node;
    const isLeaf = child.children.length === 0;
    for (let slot = 0; slot < worth.length; slot++)
      worth[slot]! +=
        chance * (child.price * child.position.payoff(slot) + (isLeaf ? 0 : child.worth[slot]!));
    if (isLeaf) continue;
    let possible = child.possibleBelow;
    for (const gain of child.gains)
      possible = capIsTotal ? Math.max(possible, gain) : possible + Math.max(gain, 0);
    possibleBelow += chance * possible;
    plannedBelow += chance * (child.plannedBelow + dot(child.gains, child.position.farms));
  }
  const gains = farmCosts.map((cost, country) => worth[firstSlot + country]! - price * cost);
  return { position, price, children, worth, gains, plannedBelow, possibleBelow };
}

/** The most that utility less the priced wealth can be at a leaf: the conjugate of the utility. */
function leafSurplus(price: number, riskAversion: number): number {
  return (price === 1 ? 0 : (1 - price) ** 2 / (2 * riskAversion)) - price;
}

/**
 * With the purchases as they stand and all prices times `scale`, expected utility from here is at
 * most this plus the priced liquid wealth on arrival, whatever that wealth and the weights are.
 */
export function surplus(prices: Prices, scale: number, riskAversion: number): number {
  if (prices.children.length === 0) return leafSurplus(scale * prices.price, riskAversion);
  let sum = -scale * prices.price * prices.position.spend;
  for (const child of prices.children) {
    const { node, income } = child.position;
    sum += node.chance * (scale * child.price * income + surplus(child, scale, riskAversion));
  }
  return sum;
}
