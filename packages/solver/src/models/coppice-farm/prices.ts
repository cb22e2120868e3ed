import { markovGrid, shortfalls } from "@hedgerow/stochastic/grid";
import { type LogOu, momentsAt, simulatePaths } from "@hedgerow/stochastic/processes";
import { buildTree, nodeSchedule, type ReducedTree } from "@hedgerow/stochastic/trees";
import type { RunContext, TreeNode } from "../../contract";
import type { Values } from "./parameters";
import { lastPlantingYear, type Market } from "./plot";

export interface PriceNode extends Market {
  /** Unconditional. */
  probability: number;
  /** Positions among the next year's nodes, and the conditional probability of each. */
  successors: number[];
  chances: number[];
}

/** Trees and grids alike: the nodes of each year, and the ways from one year to the next. */
export interface Prices {
  /** By year less 1. */
  years: PriceNode[][];
  /** The same nodes in the same order. A grid has none. */
  tree?: TreeNode[];
  /** How far a constructed tree lies from its paths. */
  distance?: number;
}

/** A grid's moves that are less likely than this are lost in rounding. */
const NEGLIGIBLE = 1e-15;

/** Planting decides most, and in its first years the plots have so few states that more points cost little. */
const FINER = { times: 4, years: 6, mostPoints: 601 };

function gridPointsAt(values: Values, points: number, date: number): number {
  const isFiner = date < Math.min(lastPlantingYear(values), FINER.years);
  return isFiner ? Math.min(FINER.times * (points - 1) + 1, FINER.mostPoints) : points;
}

/** The process before the multiplier. */
export function processOf({ price }: Values): LogOu {
  const { start, logMean, reversion, volatility } = price;
  return { kind: "log-ou", start, logMean, reversion, volatility };
}

type TreeSettings = Extract<Values["uncertainty"], { kind: "tree" }>;

function constructTree(
  values: Values,
  { paths, leaves, keepSpread }: TreeSettings,
  context: RunContext,
): ReducedTree {
  const { seed, horizon } = values;
  const process = processOf(values);
  const schedule = nodeSchedule(leaves, horizon, values.coppice.lastPlantingYear);
  const draws = { seed, paths, steps: horizon - 1, processes: { price: { ...process } } };
  const moments = schedule.map((_, date) => momentsAt(process, date));
  return context.memo(["coppice-farm tree", draws, schedule, keepSpread], () =>
    buildTree(context.memo(["coppice-farm paths", draws], () => simulatePaths(draws)).price, schedule, {
      means: moments.map(({ mean }) => mean),
      ...(keepSpread && { spreads: moments.map(({ standardDeviation }) => standardDeviation) }),
      onDate: (date) => context.progress((0.2 * date) / horizon, "Building the price tree"),
    }),
  );
}

function fromTree(nodes: readonly TreeNode[], values: Values): Prices {
  const tree = nodes
    .map((node) => ({ ...node, price: values.price.multiplier * node.price }))
    .sort((a, b) => a.year - b.year);
  const years: PriceNode[][] = Array.from({ length: tree.at(-1)!.year }, () => []);
  const byId = new Map<number | null, PriceNode>();
  for (const { id, parent, year, probability, price } of tree) {
    const topUp = Math.max(values.policy.priceFloor - price, 0);
    byId.set(id, { price, topUp, probability: 0, successors: [], chances: [] });
    const position = years[year - 1]!.push(byId.get(id)!) - 1;
    byId.get(parent)?.successors.push(position);
    byId.get(parent)?.chances.push(probability);
  }
  for (const node of byId.values()) {
    const total = node.chances.reduce((sum, chance) => sum + chance, 0);
    node.chances = node.chances.map((chance) => chance / total);
  }
  return { years: withProbabilities(years), tree };
}

function fromGrid(values: Values, points: number): Prices {
  const grid = markovGrid(processOf(values), values.horizon - 1, (date) =>
    gridPointsAt(values, points, date),
  );
  const waysOn = new Map<number[] | undefined, Pick<PriceNode, "successors" | "chances">>();
  const years = grid.values.map((levels, date) => {
    const prices = levels.map((level) => values.price.multiplier * level);
    const topUps = shortfalls(prices, values.policy.priceFloor);
    return prices.map((price, point) => {
      const row = grid.transitions[date]?.[point];
      if (!waysOn.has(row)) {
        const successors = [...(row ?? []).keys()].filter((next) => row![next]! > NEGLIGIBLE);
        waysOn.set(row, { successors, chances: successors.map((next) => row![next]!) });
      }
      return { price, topUp: topUps[point]!, probability: 0, ...waysOn.get(row)! };
    });
  });
  return { years: withProbabilities(years) };
}

function withProbabilities(years: PriceNode[][]): PriceNode[][] {
  years[0]![0]!.probability = 1;
  for (const [date, nodes] of years.entries())
    for (const { probability, successors, chances } of nodes)
      for (let at = 0; at < successors.length; at++)
        years[date + 1]![successors[at]!]!.probability += probability * chances[at]!;
  return years;
}

export function layOutPrices(values: Values, context: RunContext): Prices {
  const { uncertainty } = values;
  const { multiplier } = values.price;
  if (uncertainty.kind === "grid") return fromGrid(values, uncertainty.points);
  if (uncertainty.kind === "given") return fromTree(uncertainty.nodes, values);
  const { nodes, distance } = constructTree(values, uncertainty, context);
  return { ...fromTree(nodes, values), distance: multiplier * distance };
}

/** How many nodes each year will have, without building them. */
export function nodeCounts(values: Values): number[] {
  const { uncertainty, horizon, coppice } = values;
  if (uncertainty.kind === "tree") return nodeSchedule(uncertainty.leaves, horizon, coppice.lastPlantingYear);
  if (uncertainty.kind === "grid")
    return Array.from({ length: horizon }, (_, date) =>
      date === 0 ? 1 : gridPointsAt(values, uncertainty.points, date),
    );
  const counts = new Array<number>(horizon).fill(0);
  for (const { year } of uncertainty.nodes) counts[year - 1]!++;
  return counts;
}
