import { evaluatePlan, type Plan, type Solution } from "./plan";
import { isLeaf, type Problem } from "./problem";
import { Relaxation } from "./relaxation";

/** Limits on every count, and what is known of the plans within them. */
interface Branch {
  least: number[];
  most: number[];
  bound: number;
  /** How it came from its parent: the count, 0 for down or 1 for up, and by what part of a farm. */
  origin?: { count: number; side: number; distance: number };
}

/** Relaxations solved times their nodes. This takes some ten seconds. */
const MOST_WORK = 4e5;
const NEARLY_WHOLE = 1e-3;
const WHOLE = 1e-7;

/**
 * Branch and bound on the numbers of farms, for when money limits them. What a node can afford then depends on
 * the weights above it, which the tree search's prices cannot express.
 */
class BudgetSearch {
  private readonly relaxation: Relaxation;
  /** By side and count: how far the bound has fallen for each farm of branching, and how often that was seen. */
  private readonly falls: { sum: number; seen: number }[][];
  private solves = 0;

  constructor(
    private readonly problem: Problem,
    private readonly gap: number,
    private plan: Plan,
  ) {
    this.relaxation = new Relaxation(problem);
    this.falls = [0, 1].map(() => this.relaxation.counts.map(() => ({ sum: 0, seen: 0 })));
  }

  solve(known: number, poll: () => void): Solution {
    const { counts } = this.relaxation;
    const mostSolves = MOST_WORK / this.problem.nodes.filter((node) => !isLeaf(node)).length;
    const open: Branch[] = [
      { least: counts.map(() => 0), most: counts.map(({ most }) => most), bound: Infinity },
    ];
    let closed = -Infinity;
    while (open.length > 0 && this.solves < mostSolves) {
      let highest = 0;
      for (let at = 1; at < open.length; at++) if (open[at]!.bound > open[highest]!.bound) highest = at;
      let branch = open[highest];
      if (branch!.bound <= this.enough) break;
      open[highest] = open.at(-1)!;
      open.pop();
      // Going on down finds plans, which the best bound alone would find last.
      while (branch) {
        poll();
        const [next, other] = this.split(branch);
        if (!next) closed = Math.max(closed, branch.bound);
        if (other) open.push(other);
        branch = next;
      }
    }
    const bound = open.reduce((most, branch) => Math.max(most, branch.bound), closed);
    return { plan: this.plan, bound: Math.max(Math.min(bound, known), this.plan.objective) };
  }

  private get enough(): number {
    return this.plan.objective + 0.9 * this.gap;
  }

  private relax({ least, most }: Pick<Branch, "least" | "most">, enough: number, gap: number): number {
    for (const [index, count] of this.relaxation.counts.entries()) count.limit(least[index]!, most[index]!);
    this.solves++;
    return this.relaxation.solver.solve(enough, gap);
  }

  /** Tightens a branch's bound. Unless that settles it, gives its halves, the more promising first. */
  private split(branch: Branch): Branch[] {
    const { counts } = this.relaxation;
    const bound = Math.min(branch.bound, this.relax(branch, this.enough, this.gap / 50));
    if (branch.origin) {
      const { count, side, distance } = branch.origin;
      this.falls[side]![count]!.sum +=
        (branch.bound - Math.max(bound, this.plan.objective)) / Math.max(distance, 0.05);
      this.falls[side]![count]!.seen++;
    }
    branch.bound = bound;
    if (bound <= this.enough) return [];
    const values = counts.map(({ value }) => value);
    let count = this.choose(branch, values, NEARLY_WHOLE);
    if (count < 0) {
      const whole = values.map(Math.round);
      const least = this.plan.objective;
      if (this.relax({ least: whole, most: whole }, least, this.gap / 1000) > least) {
        const plan = evaluatePlan(this.problem, this.relaxation.decisions());
        if (plan.objective > least) this.plan = plan;
      }
      count = this.choose(branch, values, WHOLE);
      if (count < 0 || bound <= this.enough) return [];
    }
    const below = Math.floor(values[count]!);
    const part = values[count]! - below;
    const halves = [
      { ...branch, most: branch.most.with(count, below), origin: { count, side: 0, distance: part } },
      {
        ...branch,
        least: branch.least.with(count, below + 1),
        origin: { count, side: 1, distance: 1 - part },
      },
    ];
    return this.fall(0, count) * part <= this.fall(1, count) * (1 - part) ? halves : halves.reverse();
  }

  /** Until a count has been tried, it is taken to matter much. */
  private fall(side: number, count: number): number {
    const { sum, seen } = this.falls[side]![count]!;
    const { node, isTotal } = this.relaxation.counts[count]!;
    return seen > 0 ? sum / seen : node.probability * (isTotal ? 0.002 : 0.001);
  }

  /** The count that is not whole and whose two halves promise to lower the bound most, or -1. */
  private choose({ least, most }: Branch, values: number[], tolerance: number): number {
    let [best, highest] = [-1, -1];
    for (const [count, value] of values.entries()) {
      const part = value - Math.floor(value);
      if (!(Math.min(part, 1 - part) > tolerance && value > least[count]! && value < most[count]!)) continue;
      const score =
        Math.max(this.fall(0, count) * part, this.gap / 10) *
        Math.max(this.fall(1, count) * (1 - part), this.gap / 10);
      if (score > highest) [best, highest] = [count, score];
    }
    return best;
  }
}

/** Improves a plan and its bound until they meet or the work allowed is done. It ignores any shortfall limit. */
export function searchWithinBudget(
  problem: Problem,
  known: Solution,
  gap: number,
  poll: () => void,
): Solution {
  return new BudgetSearch(problem, gap, known.plan).solve(known.bound, poll);
}
