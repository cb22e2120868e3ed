import type { Cuts, Farm, Valuer } from "../market/farm";
import type { MarketState } from "../market/market";

export interface Holding {
  country: number;
  vintage: number;
  count: number;
}

/** Where the investor stands when a plan is made, before that month's purchases. */
export interface Situation {
  state: MarketState;
  cuts: Cuts;
  holdings: readonly Holding[];
  /** The bank account and the traded assets. */
  liquid: number;
  /** That, and the value of the farms held. */
  wealth: number;
}

/**
 * What farms pay and are worth after a history of shocks, as shares of current wealth.
 * Asset returns do not touch farms, so this tree is much smaller than the scenario tree.
 */
export interface FarmNode {
  /** Given its parent. */
  chance: number;
  heldCash: number;
  heldValue: number;
  /** For one farm bought at an ancestor, at `depth of the ancestor * countries + country`. */
  cash: number[];
  value: number[];
  children: FarmNode[];
  /** For each of the market's shocks, the index of the child that it leads to. */
  childAfter: number[];
}

/**
 * Which twins to join: branches below which all coefficients agree. Twin leaves always fare alike.
 * So do other twins, unless a shortfall limit lets the investor take a risk on one and not the other.
 */
export type Merging = "all" | "leaves" | "none";

export interface FarmTreeOptions {
  depth: number;
  /** The number of countries in which farms can still be bought: all or none. */
  countries: number;
  merge: Merging;
}

/** As a share of wealth: only rounding lies below it. */
const SAME = 1e-13;

const agree = (a: number, b: number): boolean => Math.abs(a - b) <= SAME;

function areAlike(a: FarmNode, b: FarmNode): boolean {
  return (
    agree(a.heldCash, b.heldCash) &&
    agree(a.heldValue, b.heldValue) &&
    a.cash.every((cash, slot) => agree(cash, b.cash[slot]!) && agree(a.value[slot]!, b.value[slot]!)) &&
    a.childAfter.every((child, shock) => child === b.childAfter[shock]) &&
    a.children.every((child, index) => areAlike(child, b.children[index]!))
  );
}

export function growFarmTree(valuer: Valuer, situation: Situation, options: FarmTreeOptions): FarmNode {
  const { market } = valuer;
  const { state: start, cuts, holdings, wealth } = situation;
  const { countries, merge } = options;
  const held = holdings.map(({ country, vintage }) => valuer.farm(country, vintage, start.month, cuts));
  const offered: Farm[] = [];
  for (let depth = 0; depth < options.depth; depth++)
    for (let country = 0; country < countries; country++)
      offered.push(valuer.farm(country, start.month + depth, start.month, cuts));

  const grow = (state: MarketState, depth: number, chance: number): FarmNode => {
    const node: FarmNode = {
      chance,
      heldCash: 0,
      heldValue: 0,
      cash: [],
      value: [],
      children: [],
      childAfter: [],
    };
    for (let index = 0; depth > 0 && index < held.length; index++) {
      const share = holdings[index]!.count / wealth;
      node.heldCash += share * held[index]!.cashFlow(state);
      node.heldValue += share * held[index]!.value(state);
    }
    for (let slot = 0; slot < depth * countries; slot++) {
      node.cash.push(offered[slot]!.cashFlow(state) / wealth);
      node.value.push(offered[slot]!.value(state) / wealth);
    }
    if (depth === options.depth) return node;
    const joins = merge === "all" || (merge === "leaves" && depth === options.depth - 1);
    for (const shock of market.shocks) {
      const child = grow(market.advance(state, shock), depth + 1, shock.chance);
      const twin = joins ? node.children.findIndex((other) => areAlike(other, child)) : -1;
      if (twin >= 0) node.children[twin]!.chance += shock.chance;
      node.childAfter.push(twin >= 0 ? twin : node.children.push(child) - 1);
    }
    return node;
  };
  return grow(start, 0, 1);
}
