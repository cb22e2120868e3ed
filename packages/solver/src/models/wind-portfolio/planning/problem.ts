import type { Valuer } from "../market/farm";
import { farmsOnOffer } from "../parameters";
import { type FarmNode, growFarmTree, type Merging, type Situation } from "./farm-tree";

export interface ScenarioNode {
  index: number;
  depth: number;
  parent: ScenarioNode | null;
  /** Given its parent. */
  chance: number;
  probability: number;
  /** Gross, since the parent, the bank account first. */
  returns: readonly number[];
  farms: FarmNode;
  children: ScenarioNode[];
}

/** Problem (5) on one step's tree. Money is in shares of current wealth. */
export interface Problem {
  /** Parents come before their children. */
  nodes: ScenarioNode[];
  depth: number;
  liquid: number;
  /** The bank account and the traded assets. */
  instruments: number;
  /** By country. Empty once no farm can be bought. */
  farmCosts: number[];
  /** The most farms along a path if `capIsTotal`, otherwise at each node in each country. */
  cap: number;
  capIsTotal: boolean;
  riskAversion: number;
}

/** The chance constraint (5h) to (5j), with a floor for each depth. */
export interface ShortfallLimit {
  floors: number[];
  probability: number;
}

export function poseProblem(valuer: Valuer, situation: Situation, merge: Merging): Problem {
  const { values, assetMoves } = valuer.market;
  const { state, holdings, liquid, wealth } = situation;
  const depth = Math.min(values.lookAhead, values.months - state.month);
  const capIsTotal = values.farms.capApplies === "total";
  const cap = values.farms.cap - (capIsTotal ? holdings.reduce((sum, { count }) => sum + count, 0) : 0);
  const farmCosts =
    farmsOnOffer(values) && cap > 0 ? values.countries.map(({ farmCost }) => farmCost / wealth) : [];

  const nodes: ScenarioNode[] = [];
  const grow = (parent: ScenarioNode | null, farms: FarmNode, chance: number, returns: number[]): void => {
    const node: ScenarioNode = {
      index: nodes.length,
      depth: parent ? parent.depth + 1 : 0,
      parent,
      chance,
      probability: (parent?.probability ?? 1) * chance,
      returns,
      farms,
      children: [],
    };
    nodes.push(node);
    parent?.children.push(node);
    for (const next of farms.children)
      for (const move of assetMoves) grow(node, next, next.chance * move.chance, move.returns);
  };
  grow(null, growFarmTree(valuer, situation, { depth, countries: farmCosts.length, merge }), 1, []);
  return {
    nodes,
    depth,
    liquid: liquid / wealth,
    instruments: values.assets.length + 1,
    farmCosts,
    cap,
    capIsTotal,
    riskAversion: values.investor.riskAversion,
  };
}

/** The child reached by one of the market's shocks and one of its asset moves. */
export function successor(node: ScenarioNode, shock: number, assetMove: number): ScenarioNode {
  const assetMoves = node.children.length / node.farms.children.length;
  return node.children[node.farms.childAfter[shock]! * assetMoves + assetMove]!;
}

export function isLeaf(node: ScenarioNode): boolean {
  return node.children.length === 0;
}

/** From the root down, without the node itself. */
export function ancestorsOf(node: ScenarioNode): ScenarioNode[] {
  return node.parent ? [...ancestorsOf(node.parent), node.parent] : [];
}

/** The quadratic utility of section 2.1, of wealth as a multiple of current wealth. */
export function utility(wealth: number, riskAversion: number): number {
  return wealth - 1 - (riskAversion / 2) * (wealth - 1) ** 2;
}

export function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index]! * b[index]!;
  return sum;
}
