import { type Lattice, nodesAt, stepWork } from "@hedgerow/stochastic/grid";
import { formatExact, formatNumber, LimitError } from "../../parameters";
import { MOST_SOLVING_MEGABYTES } from "../limits";
import type { Problem } from "../problem/problem";
import type { Census } from "./census";

export interface Cost {
  seconds: number;
  bytes: number;
  /** At which each state is valued in the widest step: nodes of the grid, or paths. */
  points: number;
}

/** Seconds, measured on one core. */
const TIME = {
  product: 3e-9,
  option: 2.5e-8,
  node: 4e-6,
  edge: 2.5e-6,
  decision: 2e-5,
  regressor: 2e-9,
  path: 4e-8,
};
const BYTES = { number: 8, node: 300, break: 250 };

/** Of one pass back and forward. */
export function gridCost({ counts, nodes }: Census, lattice: Lattice): Cost {
  const { outer, inner, axes, coupling } = lattice;
  const work = stepWork(lattice);
  let [seconds, kept, widest, points] = [nodes * TIME.node, nodes * BYTES.node, 0, 1];
  for (const [step, { expectations, positions, decisions, options }] of counts.entries()) {
    const count = nodesAt(lattice, step);
    const edges = axes === 2 ? outer.count[step]! + inner.count[step]! : 1;
    seconds += count * (expectations * work * TIME.product + options * TIME.option);
    seconds += decisions * (TIME.decision + edges * TIME.edge);
    kept += decisions * edges * BYTES.break;
    widest = Math.max(widest, count * (2 * positions + 2 * expectations));
    points = Math.max(points, count);
  }
  const bands = work * (coupling === 0 && axes === 2 ? Math.sqrt(points) : points);
  return { seconds, points, bytes: kept + BYTES.number * (widest + bands + 16 * points) };
}

/** Hedging takes out most of the noise, so a rule needs fewer paths than its value. */
export function fittingPaths(paths: number): number {
  return Math.round(Math.min(50_000, Math.max(4000, 60 * Math.sqrt(paths))));
}

export function simulationCost({ counts, nodes }: Census, { law, definition }: Problem, paths: number): Cost {
  const processes = law.diffusions.length;
  const fitting = fittingPaths(paths);
  // The regressors that one path has.
  const entries = processes === 1 ? 3 : 4 + (processes * (processes + 5)) / 2;
  let [seconds, widest] = [nodes * TIME.node, 0];
  for (const { expectations, positions, decisions, options } of counts) {
    const regressions = expectations > 0 ? entries / 2 + 2 * expectations * (2 + processes) : 0;
    seconds +=
      fitting * (regressions * entries * TIME.regressor + options * TIME.option + processes * TIME.path);
    seconds += paths * ((1 + processes) * TIME.path + (decisions > 0 ? 4 * entries * TIME.regressor : 0));
    widest = Math.max(widest, 2 * positions + 2 * expectations);
  }
  const numbers =
    fitting * (widest + counts.length * processes) +
    paths * (60 + 8 * (processes + definition.tallies.length));
  return { seconds, points: Math.max(paths, fitting), bytes: nodes * BYTES.node + BYTES.number * numbers };
}

export function fitsInMemory({ bytes }: Cost): boolean {
  return bytes <= MOST_SOLVING_MEGABYTES * 2 ** 20;
}

/** Names steps, states and processes, and advises on the one that stands out most from a usual model. */
export function describeSize({ steps, law }: Problem, { counts }: Census, { points }: Cost): string {
  const states = counts.reduce((most, { positions }) => Math.max(most, positions), 1);
  const processes = law.diffusions.length;
  const causes: [excess: number, advice: string][] = [
    [steps / 50, "The steps weigh most: lower years or stepsPerYear."],
    [states / 20, "The states weigh most: let age, memory, regimes and choose take fewer values."],
    // More steps also need more points, which is no fault of the processes.
    [
      points / (20 * Math.max(1, steps) ** (Math.min(2, processes) / 2)),
      "The points for the processes weigh most: lower numerics.fineness or numerics.paths, or drop a process.",
    ],
  ];
  return (
    `It has ${formatExact(steps)} steps and up to ${formatExact(Math.round(states))} states in a step, each at up to ` +
    `${formatExact(points)} points for its ${processes} random ${processes === 1 ? "process" : "processes"}. ` +
    causes.reduce((most, cause) => (cause[0] > most[0] ? cause : most))[1]
  );
}

export function refuseTooLarge(problem: Problem, census: Census, cost: Cost): void {
  if (fitsInMemory(cost)) return;
  throw new LimitError(
    "the memory of a written model",
    `it would need about ${formatNumber(cost.bytes / 2 ** 20)} MB, and the most allowed is ` +
      `${formatExact(MOST_SOLVING_MEGABYTES)} MB. ${describeSize(problem, census, cost)}`,
  );
}
