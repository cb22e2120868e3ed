import { isLeaf, type Problem, type ScenarioNode } from "./problem";

/** The liquid wealth left at a node after its purchases, by the number of farms bought on the way and there. */
export interface Means {
  /** It has an entry for each number that any plan can afford. */
  richest: number[];
  poorest: number[];
}

const ROUNDING = 1e-9;

/** By node. Leaves have none. */
export function meansOf(problem: Problem): Means[] {
  const { farmCosts, cap, capIsTotal } = problem;
  const [cheapest, dearest] = [Math.min(...farmCosts), Math.max(...farmCosts)];
  const mostAtOnce = capIsTotal ? cap : cap * farmCosts.length;
  const all: Means[] = [];
  const arrival = (
    node: ScenarioNode,
    side: keyof Means,
    pick: (...values: number[]) => number,
  ): number[] => {
    if (!node.parent) return [problem.liquid];
    const { heldCash, cash } = node.farms;
    return all[node.parent.index]![side].map(
      (left, farms) => Math.max(left, 0) * pick(...node.returns) + heldCash + farms * pick(...cash),
    );
  };
  for (const node of problem.nodes) {
    if (isLeaf(node)) continue;
    const [most, least] = [arrival(node, "richest", Math.max), arrival(node, "poorest", Math.min)];
    const means: Means = { richest: [], poorest: [] };
    for (const [before, rich] of most.entries())
      for (let more = 0; more <= mostAtOnce && (more === 0 || rich - more * cheapest >= -ROUNDING); more++) {
        const farms = before + more;
        if (capIsTotal && farms > cap) break;
        means.richest[farms] = Math.max(means.richest[farms] ?? -Infinity, rich - more * cheapest);
        means.poorest[farms] = Math.min(means.poorest[farms] ?? Infinity, least[before]! - more * dearest);
      }
    all[node.index] = means;
  }
  return all;
}
