import { createStream } from "@hedgerow/stochastic/random";
import type { DecidedTree } from "../../../contract";
import { formatExact } from "../../../parameters";
import type { Move } from "../plot";
import type { Problem, Strategy } from "../solving/problem";
import { type Step, takeStep } from "./outcome";

export interface Weighted {
  value: number;
  probability: number;
}

export interface PathFindings {
  /** The gain along each whole path. */
  gains: Weighted[];
  tree?: DecidedTree;
}

export const GRID_WALKS = 2000;

/** A node that does several things takes the colour of the last of these. */
const ACTIONS = [
  { key: "wait", label: "No coppice" },
  { key: "grow", label: "Let it grow" },
  { key: "harvest", label: "Harvest" },
  { key: "reconvert", label: "Harvest and clear" },
  { key: "plant", label: "Plant" },
];

function describeMove({ action, interval }: Move, area: number): string {
  const plot = `the ${formatExact(area)} ha plot`;
  if (action === "plant") return `Plant ${plot}.`;
  const growth = `after ${interval} ${interval === 1 ? "year" : "years"} of growth`;
  return `Harvest ${plot} ${growth}${action === "reconvert" ? ", and return it to crops" : ""}.`;
}

function describeStep({ moves, plan }: Step, plots: number[]): DecidedTree["decisions"][number] {
  const acts = moves.flatMap((move, plot) =>
    move.action === "wait" ? [] : [describeMove(move, plots[plot]!)],
  );
  if (acts.length > 0) {
    const { key } = ACTIONS.findLast(({ key }) => moves.some(({ action }) => action === key))!;
    return { action: key, detail: acts.join(" ") };
  }
  return plan.coppiceArea > 0
    ? { action: "grow", detail: `Let ${formatExact(plan.coppiceArea)} ha of coppice grow.` }
    : { action: "wait", detail: "Grow annual crops only." };
}

function walkTree(
  problem: Problem,
  strategy: Strategy,
): { gains: Weighted[]; decisions: DecidedTree["decisions"] } {
  const { plots } = problem.values.farm;
  const gains: Weighted[] = [];
  const decisions: DecidedTree["decisions"] = [];
  let arrivals = [{ states: plots.map(() => 0), gain: 0 }];
  for (const [date, nodes] of problem.prices.years.entries()) {
    const following: typeof arrivals = [];
    for (const [node, { successors, probability }] of nodes.entries()) {
      const step = takeStep(problem, strategy, date, node, arrivals[node]!.states);
      const gain = arrivals[node]!.gain + step.gain;
      decisions.push(describeStep(step, plots));
      for (const successor of successors)
        following[successor] = { states: step.moves.map(({ next }) => next), gain };
      if (successors.length === 0) gains.push({ value: gain, probability });
    }
    arrivals = following;
  }
  return { gains, decisions };
}

/** A grid has too many paths to list, so its spread of gains comes from a seeded sample of them. */
function walkGrid(problem: Problem, strategy: Strategy): Weighted[] {
  const { values, prices } = problem;
  return Array.from({ length: GRID_WALKS }, (_, walk) => {
    const stream = createStream(values.seed, "grid walk", walk);
    let states = values.farm.plots.map(() => 0);
    let [node, gain] = [0, 0];
    for (let date = 0; date < values.horizon; date++) {
      const step = takeStep(problem, strategy, date, node, states);
      gain += step.gain;
      states = step.moves.map(({ next }) => next);
      const { successors, chances } = prices.years[date]![node]!;
      let at = 0;
      for (let left = stream.uniform(); at + 1 < chances.length && left > chances[at]!; at++)
        left -= chances[at]!;
      node = successors[at] ?? 0;
    }
    return { value: gain, probability: 1 / GRID_WALKS };
  });
}

export function walkPaths(problem: Problem, strategy: Strategy): PathFindings {
  const nodes = problem.prices.tree;
  if (!nodes) return { gains: walkGrid(problem, strategy) };
  const { gains, decisions } = walkTree(problem, strategy);
  return {
    gains,
    tree: { priceLabel: "Biomass price", priceUnit: "EUR/t", nodes, actions: ACTIONS, decisions },
  };
}
