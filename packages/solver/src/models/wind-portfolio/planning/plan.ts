import { dot, isLeaf, type Problem, type ScenarioNode, type ShortfallLimit, utility } from "./problem";

export interface Decision {
  /** By country. */
  farms: number[];
  /** How the liquid wealth left after those is shared out, the bank account first. */
  weights: number[];
}

/** A plan with what follows from it, computed apart from whichever solver proposed it. */
export interface Plan {
  /** By node. Those of leaves are not read. */
  decisions: Decision[];
  /** By node, before its purchases. */
  wealth: number[];
  /** Expected utility, or -Infinity if the plan runs into debt. */
  objective: number;
}

export interface Solution {
  plan: Plan;
  /** No plan has a higher objective. */
  bound: number;
}

/** The share of wealth by which a solver's rounding may break a constraint. */
export const SLACK = 1e-7;

export function evaluatePlan(problem: Problem, decisions: Decision[]): Plan {
  const { nodes, farmCosts, riskAversion } = problem;
  const wealth = new Array<number>(nodes.length).fill(1);
  let objective = 0;
  const visit = (node: ScenarioNode, liquid: number, boughtBefore: number[]): void => {
    const { farms, weights } = decisions[node.index]!;
    const invested = liquid - dot(farms, farmCosts);
    if (invested < -SLACK) objective = -Infinity;
    const bought = boughtBefore.concat(farms);
    for (const child of node.children) {
      const { heldCash, heldValue, cash, value } = child.farms;
      const next = invested * dot(weights, child.returns) + heldCash + dot(bought, cash);
      wealth[child.index] = next + heldValue + dot(bought, value);
      if (isLeaf(child)) objective += child.probability * utility(wealth[child.index]!, riskAversion);
      else visit(child, next, bought);
    }
  };
  visit(nodes[0]!, problem.liquid, []);
  return { decisions, wealth, objective };
}

export function allInBank(instruments: number): number[] {
  const weights = new Array<number>(instruments).fill(0);
  weights[0] = 1;
  return weights;
}

/** Buys no farm and keeps everything in the bank. */
export function safePlan(problem: Problem): Plan {
  const decision = { farms: problem.farmCosts.map(() => 0), weights: allInBank(problem.instruments) };
  return evaluatePlan(
    problem,
    problem.nodes.map(() => decision),
  );
}

export function meetsLimit(problem: Problem, plan: Plan, { floors, probability }: ShortfallLimit): boolean {
  const short = floors.map(() => 0);
  for (const node of problem.nodes)
    if (node.parent && plan.wealth[node.index]! < floors[node.depth]! - SLACK)
      short[node.depth]! += node.probability;
  return short.every((chance) => chance <= probability + SLACK);
}
