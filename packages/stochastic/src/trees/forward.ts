import type { PathSet } from "../processes";
import { Selection } from "./selection";
import { withSpread } from "./spread";
import type { ScenarioNode } from "./tree";

export interface ReducedTree {
  /** Year by year, each with its position as its id. */
  nodes: ScenarioNode[];
  /** The root mean square gap between a path's price and its node's, over all paths and years. */
  distance: number;
}

/** Nodes for each year: geometric growth to √leaves in `earlyYear`, then to `leaves` in the last year. */
export function nodeSchedule(leaves: number, years: number, earlyYear: number): number[] {
  const last = years - 1;
  const early = Math.max(earlyYear - 1, 1);
  const exponent = (step: number): number => {
    if (early >= last) return step / last;
    return step <= early ? step / (2 * early) : 0.5 + (step - early) / (2 * (last - early));
  };
  // The allowance keeps a whole power, such as 1000^(1/3), from being rounded up.
  return Array.from({ length: years }, (_, step) =>
    step === 0 ? 1 : Math.ceil(leaves ** exponent(step) - 1e-9),
  );
}

/** The paths that pass through one node. */
interface Cluster {
  node: number | null;
  members: number[];
}

function selectAcross(clusters: Cluster[], prices: Float64Array, count: number): Selection[] {
  const selections = clusters.map(({ members }) => {
    const own = new Float64Array(members.length);
    for (let at = 0; at < own.length; at++) own[at] = prices[members[at]!]!;
    return new Selection(own);
  });
  for (let chosen = clusters.length; chosen < count; chosen++) {
    const best = selections.reduce((leader, other) => (other.saving > leader.saving ? other : leader));
    if (best.saving === 0) break;
    best.takeBest();
  }
  return selections;
}

function assignToNearest(members: number[], prices: Float64Array, representatives: number[]): number[][] {
  if (representatives.length === 1) return [members];
  const groups: number[][] = representatives.map(() => []);
  for (const path of members) {
    const price = prices[path]!;
    let group = 0;
    while (group + 1 < groups.length && representatives[group + 1]! - price < price - representatives[group]!)
      group++;
    groups[group]!.push(path);
  }
  return groups;
}

/**
 * Forward construction (Heitsch and Römisch 2009), with `schedule[date]` nodes at each date, or fewer where
 * the paths do not differ. A node takes its cluster's mean price, and each date is scaled to `means[date]`.
 * With `spreads`, its nodes are also moved apart to that standard deviation.
 */
export function buildTree(
  paths: PathSet,
  schedule: readonly number[],
  options: { means?: readonly number[]; spreads?: readonly number[]; onDate?: (date: number) => void } = {},
): ReducedTree {
  const pathCount = paths[0]!.length;
  const nodes: ScenarioNode[] = [];
  let clusters: Cluster[] = [{ node: null, members: Array.from({ length: pathCount }, (_, path) => path) }];
  let squares = 0;
  for (const [date, prices] of paths.entries()) {
    options.onDate?.(date);
    const wanted = options.means?.[date];
    const scale = wanted === undefined ? 1 : (wanted * pathCount) / sumOver(clusters, prices);
    const selections = selectAcross(clusters, prices, schedule[date]!);
    const groups = clusters.flatMap(({ node: parent, members: all }, index) =>
      assignToNearest(all, prices, selections[index]!.representatives).map((members) => ({
        parent,
        members,
        probability: members.length / pathCount,
        price: (scale * sumOver([{ members }], prices)) / members.length,
      })),
    );
    const spread = options.spreads?.[date];
    const placed =
      spread && groups.length > 1 ? withSpread(groups, spread) : groups.map(({ price }) => price);
    clusters = groups.map(({ parent, members, probability }, index) => {
      const [id, price] = [nodes.length, placed[index]!];
      squares += squaredGaps(members, prices, price);
      nodes.push({ id, parent, year: date + 1, probability, price });
      return { node: id, members };
    });
  }
  return { nodes, distance: Math.sqrt(squares / (pathCount * paths.length)) };
}

function sumOver(clusters: Pick<Cluster, "members">[], prices: Float64Array): number {
  let sum = 0;
  for (const { members } of clusters)
    for (let at = 0; at < members.length; at++) sum += prices[members[at]!]!;
  return sum;
}

function squaredGaps(members: number[], prices: Float64Array, centre: number): number {
  let sum = 0;
  for (let at = 0; at < members.length; at++) sum += (prices[members[at]!]! - centre) ** 2;
  return sum;
}
