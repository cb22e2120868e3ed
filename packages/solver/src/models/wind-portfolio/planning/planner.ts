import type { PartContext } from "../../../contract";
import { loadHighs } from "../../../programme";
import type { Valuer } from "../market/farm";
import type { Market } from "../market/market";
import type { Situation } from "./farm-tree";
import { solveOnHighs } from "./outer-approximation";
import { meetsLimit, type Plan, SLACK, type Solution, safePlan } from "./plan";
import { isLeaf, type Problem, poseProblem, type ShortfallLimit, utility } from "./problem";
import { extremeWealth } from "./reductions";
import { searchWithinBudget } from "./tight-budget";
import { searchTree } from "./tree-search";

export interface Planned extends Solution {
  problem: Problem;
  usedHighs: boolean;
  /** No plan was found that meets the shortfall limit, so this one meets a lower floor. */
  loweredFloor: boolean;
}

/** Beyond this, HiGHS would take minutes for one plan. */
export const MOST_LEAVES_ON_HIGHS = 4096;

/** A bound for when no solver gives one: every leaf at the best wealth that it could reach. */
function crudeBound(problem: Problem): number {
  const peak = 1 + 1 / problem.riskAversion;
  return problem.nodes.filter(isLeaf).reduce((sum, leaf) => {
    const wealth = Math.min(extremeWealth(problem, leaf, Math.max), peak);
    return sum + leaf.probability * utility(wealth, problem.riskAversion);
  }, 0);
}

/** The floor at each depth, lowered to what the safe plan keeps on every path. */
function attainableLimit(problem: Problem, safe: Plan, limit: ShortfallLimit): ShortfallLimit {
  const floors = [...limit.floors];
  for (const { depth, index } of problem.nodes) floors[depth] = Math.min(floors[depth]!, safe.wealth[index]!);
  return { ...limit, floors };
}

/** Whether the limit lets a single leaf fall short. Twin branches may then be treated differently. */
function tellsTwinsApart({ shocks, assetMoves }: Market, depth: number, limit: ShortfallLimit): boolean {
  const rarest = (moves: { chance: number }[]): number => Math.min(...moves.map(({ chance }) => chance));
  return (rarest(shocks) * rarest(assetMoves)) ** depth <= limit.probability + SLACK;
}

/** By the tree search, and where that leaves a gap, as it does when money is tight, by branching on the farms. */
function search(problem: Problem, gap: number, context: PartContext): Solution {
  const first = searchTree(problem, gap);
  if (first.bound - first.plan.objective <= gap || problem.farmCosts.length === 0) return first;
  const safe = safePlan(problem);
  if (safe.objective === -Infinity) return first;
  const better = first.plan.objective > safe.objective ? first.plan : safe;
  const decisions = better.decisions.map(({ farms, weights }) => ({ farms, weights }));
  const known = { plan: { ...better, decisions }, bound: first.bound };
  // Paths share their first months, whose plans are the hardest.
  const { nodes, ...terms } = problem;
  const numbers = nodes.map(({ chance, returns, farms: { heldCash, heldValue, cash, value }, children }) => [
    ...[children.length, chance, heldCash, heldValue],
    ...returns,
    ...cash,
    ...value,
  ]);
  return context.memo(["wind-portfolio plan", terms, numbers, gap], () =>
    searchWithinBudget(problem, known, gap, () => context.throwIfCancelled()),
  );
}

/** The best plan from a situation, or null if the investor's farms could cost more than it can pay. */
export async function makePlan(
  valuer: Valuer,
  situation: Situation,
  context: PartContext,
): Promise<Planned | null> {
  const { solver: settings, investor } = valuer.market.values;
  if (situation.wealth <= 0 || situation.liquid < 0) return null;
  const reduces = settings.method !== "unreduced";
  let problem = poseProblem(valuer, situation, reduces ? "all" : "none");
  const { shortfall } = investor;
  const limit = shortfall && {
    floors: new Array<number>(problem.depth + 1).fill(shortfall.floor / situation.wealth),
    probability: shortfall.probability,
  };

  // The search ignores the limit, so its bound holds with or without one.
  const searched = settings.method === "tree-search" ? search(problem, settings.gap, context) : null;
  const found = searched && (!limit || meetsLimit(problem, searched.plan, limit)) ? searched.plan : null;
  const searchBound = searched?.bound ?? Infinity;
  if (found && searchBound - found.objective <= settings.gap)
    return { problem, plan: found, bound: searchBound, usedHighs: false, loweredFloor: false };

  const unmerge = reduces && limit && tellsTwinsApart(valuer.market, problem.depth, limit);
  if (unmerge) problem = poseProblem(valuer, situation, "leaves");
  const safe = safePlan(problem);
  if (safe.objective === -Infinity) return null;
  const start = found && !unmerge && found.objective > safe.objective ? found : safe;
  const bound = Math.min(searchBound, crudeBound(problem));
  if (problem.nodes.filter(isLeaf).length > MOST_LEAVES_ON_HIGHS)
    return { problem, plan: start, bound, usedHighs: false, loweredFloor: false };

  const highs = await loadHighs();
  const task = {
    problem,
    limit,
    settings,
    bound,
    plan: !limit || meetsLimit(problem, start, limit) ? start : null,
  };
  const solved = solveOnHighs(highs, task, context);
  if (solved.plan || !limit)
    return { problem, plan: solved.plan ?? start, bound: solved.bound, usedHighs: true, loweredFloor: false };
  const lowered = solveOnHighs(
    highs,
    { ...task, limit: attainableLimit(problem, safe, limit), plan: safe },
    context,
  );
  return { problem, plan: lowered.plan ?? safe, bound: lowered.bound, usedHighs: true, loweredFloor: true };
}
