import { isLeaf, type Problem, type ScenarioNode } from "./problem";

/**
 * A bound on the wealth with which any plan reaches a node: from below with `Math.min`, from above
 * with `Math.max`. All money on the way goes to the instrument or farm that does worst, or best.
 */
export function extremeWealth(
  problem: Problem,
  node: ScenarioNode,
  pick: (...values: number[]) => number,
): number {
  const { farmCosts } = problem;
  const farmWorth = [...node.farms.value];
  let wealth = node.farms.heldValue;
  let unitWorth = 1;
  for (let at = node; at.parent; at = at.parent) {
    const worthHere = unitWorth;
    wealth += worthHere * at.farms.heldCash;
    at.farms.cash.forEach((cash, slot) => {
      farmWorth[slot]! += worthHere * cash;
    });
    const firstSlot = at.parent.depth * farmCosts.length;
    unitWorth = pick(
      ...at.returns.map((growth) => growth * worthHere),
      ...farmCosts.map((cost, country) => farmWorth[firstSlot + country]! / cost),
    );
  }
  return wealth + unitWorth * problem.liquid;
}

/** Whether more wealth is better at every leaf. Quadratic utility peaks at a return of 1 / risk aversion. */
export function isMoreAlwaysBetter(problem: Problem): boolean {
  return problem.nodes.every(
    (node) => !isLeaf(node) || problem.riskAversion * (extremeWealth(problem, node, Math.max) - 1) <= 1,
  );
}

/** Whether a farm's cost, left in the bank, could pay its cash flows and end above its value on every path. */
export function bankBeatsFarm(problem: Problem, boughtAt: ScenarioNode, country: number): boolean {
  const slot = boughtAt.depth * problem.farmCosts.length + country;
  const covers = (node: ScenarioNode, deposit: number): boolean =>
    node.children.every((child) => {
      const balance = deposit * child.returns[0]! - child.farms.cash[slot]!;
      return isLeaf(child) ? balance >= child.farms.value[slot]! : balance >= 0 && covers(child, balance);
    });
  return covers(boughtAt, problem.farmCosts[country]!);
}
