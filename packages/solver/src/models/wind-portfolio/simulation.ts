import { createStream } from "@hedgerow/stochastic/random";
import type { Part, PartContext, RunContext } from "../../contract";
import { drawBranch } from "./market/branches";
import { Valuer } from "./market/farm";
import { Market } from "./market/market";
import type { WindValues } from "./parameters";
import type { Holding } from "./planning/farm-tree";
import { makePlan, type Planned } from "./planning/planner";
import { type ScenarioNode, successor } from "./planning/problem";
import { Portfolio } from "./portfolio";
import { secondsAPath } from "./work";

/** How the planning went on a path. */
export interface PlanningRecord {
  plans: number;
  onHighs: number;
  worstGap: number;
  /** Plans whose gap stayed above the one sought. */
  unproven: number;
  loweredFloors: number;
  /** Plans that reach the peak of the utility somewhere, beyond which more wealth counts as worse. */
  pastPeak: number;
  /** Times that no plan could be made for lack of money. */
  insolvent: number;
  mostNodes: number;
}

export interface PathRecord {
  /** By month, before its purchases. */
  wealth: Float64Array;
  /** The bank account, each asset, then farms: by month, the share of wealth after its decisions. */
  shares: Float64Array[];
  holdings: Holding[];
  metCut: boolean;
  publicCost: number;
  /** Not discounted. */
  paymentsByYear: Float64Array;
  planning: PlanningRecord;
}

function notePlan(record: PlanningRecord, planned: Planned | null, gapSought: number): void {
  if (!planned) {
    record.insolvent++;
    return;
  }
  const gap = planned.bound - planned.plan.objective;
  record.plans++;
  record.worstGap = Math.max(record.worstGap, gap);
  record.mostNodes = Math.max(record.mostNodes, planned.problem.nodes.length);
  if (gap > gapSought) record.unproven++;
  if (planned.usedHighs) record.onHighs++;
  if (planned.plan.wealth.some((wealth) => planned.problem.riskAversion * (wealth - 1) > 1))
    record.pastPeak++;
  if (planned.loweredFloor) record.loweredFloors++;
}

function noteShares(shares: Float64Array[], portfolio: Portfolio): void {
  const { liquid, weights, state } = portfolio;
  const amounts = [...weights.map((weight) => weight * liquid), portfolio.farmValue()];
  // A debt, or a farm worth less than nothing, is no part of what is held.
  const held = amounts.reduce((sum, amount) => sum + Math.max(amount, 0), 0);
  amounts.forEach((amount, index) => {
    shares[index]![state.month] = amount > 0 ? amount / held : 0;
  });
}

/**
 * The moving horizon of Algorithm 1. Every process has its own stream and draws once a month, and
 * every plan starts cold, so a path depends on nothing but the parameters and its number.
 */
export async function simulatePath(
  valuer: Valuer,
  path: number,
  context: PartContext,
  plan: typeof makePlan = makePlan,
): Promise<PathRecord> {
  const { market } = valuer;
  const { seed, months, replanEvery, countries, assets, solver } = market.values;
  const drawerFor = (process: keyof Market["branches"]): (() => number) => {
    const stream = createStream(seed, process, path);
    return () => drawBranch(market.branches[process], stream.uniform());
  };
  const [drawAssets, drawSpot] = [drawerFor("assets"), drawerFor("spot")];
  const [drawLoad, drawInflation] = [drawerFor("load"), drawerFor("inflation")];
  const cutStreams = countries.map((_, country) => createStream(seed, "cut", country, path));

  const portfolio = new Portfolio(valuer);
  const wealth = new Float64Array(months + 1);
  const shares = Array.from({ length: assets.length + 2 }, () => new Float64Array(months + 1));
  const planning = {
    plans: 0,
    onHighs: 0,
    worstGap: 0,
    unproven: 0,
    loweredFloors: 0,
    pastPeak: 0,
    insolvent: 0,
    mostNodes: 0,
  };
  let planned: Planned | null = null;
  let node: ScenarioNode | undefined;
  for (let month = 0; month < months; month++) {
    context.throwIfCancelled();
    const situation = portfolio.situation();
    wealth[month] = situation.wealth;
    if (month % replanEvery === 0) {
      planned = await plan(valuer, situation, context);
      notePlan(planning, planned, solver.gap);
      node = planned?.problem.nodes[0];
    }
    portfolio.carryOut(node && planned?.plan.decisions[node.index], situation.wealth);
    noteShares(shares, portfolio);

    const move = drawAssets();
    const shock = market.shockIndex(drawSpot(), drawLoad(), drawInflation());
    const cutDraws = cutStreams.map((stream) => stream.uniform());
    portfolio.passMonth(market.shocks[shock]!, market.assetMoves[move]!, cutDraws);
    node = node && successor(node, shock, move);
  }
  wealth[months] = portfolio.situation().wealth;
  noteShares(shares, portfolio);
  const metCut = portfolio.cuts.some((month, country) => month !== null && countries[country]!.cutSize > 0);
  return {
    wealth,
    shares,
    holdings: portfolio.holdings,
    metCut,
    ...portfolio.publicCost(),
    planning,
  };
}

export const simulatePaths: Part<{ values: WindValues; first: number; count: number }, PathRecord[]> = {
  name: "paths",
  async run({ values, first, count }, context) {
    const valuer = new Valuer(new Market(values));
    const records: PathRecord[] = [];
    for (let path = first; path < first + count; path++)
      records.push(await simulatePath(valuer, path, context));
    return records;
  },
};

/** Paths in a batch share their farms' sums. A batch is short enough to keep every thread busy to the end. */
const SECONDS_A_BATCH = 0.1;
const MOST_PATHS_A_BATCH = 25;

export async function simulateAll(values: WindValues, context: RunContext): Promise<PathRecord[]> {
  const size = Math.min(Math.ceil(SECONDS_A_BATCH / secondsAPath(values)), MOST_PATHS_A_BATCH);
  const batches = Array.from({ length: Math.ceil(values.paths / size) }, (_, batch) => ({
    values,
    first: batch * size,
    count: Math.min(size, values.paths - batch * size),
  }));
  const report = (done: number): void => context.progress(done / batches.length, "Simulating paths");
  report(0);
  return (await context.spread(simulatePaths, batches, report)).flat();
}
