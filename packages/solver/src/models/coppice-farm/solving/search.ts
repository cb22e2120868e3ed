import type { PartContext } from "../../../contract";
import { followStrategy } from "../report/outcome";
import { Choices } from "./choices";
import { Exploration } from "./exploration";
import type { Problem, Strategy } from "./problem";

export interface SearchLimits {
  /** The gap sought, as a share of the gain, and the one that will do once a tenth of the work is spent. */
  gaps: [first: number, later: number];
  /** In steps of about half a microsecond. */
  work: number;
}

/** In numbers of eight bytes. */
export const MOST_SIZE = 4e7;
/** A gap below this, in amounts like the defaults, is rounding. */
const EXACT = 1e-4;
/** Rounds that open nothing, and only make sure of the best choices found. */
const CLOSING_ROUNDS = 3;

function strategyOf(
  problem: Problem,
  choices: Choices,
  exploration: Exploration,
): Required<Pick<Strategy, "decide" | "crossings">> {
  const { prices, calendar } = problem;
  const parents = prices.years.map((): number[] => [0]);
  if (prices.tree)
    for (const [date, nodes] of prices.years.entries())
      for (const [node, { successors }] of nodes.entries())
        for (const successor of successors) parents[date + 1]![successor] = node;
  // One joint state is asked about at node after node, and at their neighbours.
  let last = { date: -1, states: [] as readonly number[], choices: [] as number[] };
  const choiceAt = (date: number, node: number, states: readonly number[]): number => {
    if (last.date !== date || last.states !== states) last = { date, states, choices: [] };
    last.choices[node] ??=
      exploration.choiceAt(date, node, parents[date]![node] ?? 0, states) ??
      choices.likeliest(date, node, states, choices.list(date, node, states));
    return last.choices[node];
  };
  /** How far towards its neighbour a node's choice stays the better one, from 0 to 1. */
  const reach = (date: number, node: number, neighbour: number, states: readonly number[]): number => {
    if (!(neighbour in prices.years[date]!)) return 1;
    const [own, other] = [choiceAt(date, node, states), choiceAt(date, neighbour, states)];
    if (own === other) return 1;
    const loss = (at: number, best: number, worse: number): number => {
      const [high, low] = [best, worse].map((choice) => exploration.worthOf(date, at, states, choice));
      return high === undefined || low === undefined
        ? choices.ceiling(date, at, states, best) - choices.ceiling(date, at, states, worse)
        : high - low;
    };
    const [here, there] = [Math.max(loss(node, own, other), 0), Math.max(loss(neighbour, other, own), 0)];
    return here + there > 0 ? here / (here + there) : 0.5;
  };
  return {
    decide(date, node, states) {
      const choice = choiceAt(date, node, states);
      return states.map((state, plot) => calendar[date]![state]!.moves[(choice >> (2 * plot)) & 3]!);
    },
    crossings: (date, node, states) => [
      Math.max(0.5 - reach(date, node, node - 1, states), 0),
      Math.max(0.5 - reach(date, node, node + 1, states), 0),
    ],
  };
}

/**
 * Branch and bound for farms with too many joint states to list. The gain is what following the strategy earns,
 * and the gap is its distance from a proven upper bound. The farmer must be risk neutral.
 */
export function solveBySearch(
  problem: Problem,
  limits: SearchLimits,
  context: PartContext,
  onProgress: (fraction: number) => void,
): Strategy {
  const choices = new Choices(problem, () => onProgress(0));
  const exploration = new Exploration(problem, choices);
  const spent = (): number => Math.max(exploration.work / limits.work, exploration.size / MOST_SIZE);
  const poll = (): void => onProgress(Math.min(spent(), 1));
  const rounding = EXACT * problem.moneySize;
  const sought = (): number => Math.max(limits.gaps[spent() < 0.1 ? 0 : 1] * exploration.likely, rounding);
  const follow = (): number => {
    const { decide } = strategyOf(problem, choices, exploration);
    return followStrategy(problem, { gain: 0, decide }, context).gain;
  };

  let least = (exploration.upper - exploration.likely) / 1000;
  let gain: number | undefined;
  while (gain === undefined) {
    const [size, gap] = [exploration.size, exploration.upper - exploration.likely];
    const isNew = exploration.round(least, true, poll);
    const left = exploration.upper - exploration.likely;
    const isStuck = !isNew && left >= gap && least <= 1e-6 * rounding;
    if (spent() >= 1 || isStuck) {
      for (let round = 0; round < CLOSING_ROUNDS; round++) exploration.round(least, false, poll);
      gain = follow();
    } else if (left <= sought()) {
      const earned = follow();
      if (exploration.upper - earned <= sought()) gain = earned;
      else least /= 8;
    } else if (exploration.size < 1.15 * size) least /= 4;
  }
  const { decide, crossings } = strategyOf(problem, choices, exploration);
  const gap = exploration.upper - gain;
  return {
    gain,
    decide,
    ...(!problem.prices.tree && { crossings }),
    search: { gap: gap > rounding ? gap : 0 },
  };
}
