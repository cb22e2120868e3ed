import type { Rows, Term } from "@hedgerow/language/evaluation";
import { faultAt } from "./decide";
import type { Graph, Option, Position } from "./problem/graph";
import { durationAt, FLOW } from "./problem/problem";
import type { Situation } from "./problem/situations";

/** Some of the points of `rows`, each with the chance of being there. */
export interface Stretch {
  rows: Rows;
  mass: Float64Array;
  from: number;
  to: number;
  /** The sum of those chances, where it is known. */
  chance?: number;
}

function weigh(row: Float64Array, { mass, from, to }: Stretch): number {
  let sum = 0;
  for (let point = from; point < to; point++) sum += mass[point]! * row[point]!;
  return sum;
}

/** All the numbers of a ledger, in a form that can pass between threads. */
export type Entries = Float64Array[];

/** What is expected to happen in each step, not discounted. */
export class Ledger {
  /** By place in a list of flows. Income is left out. */
  readonly flows: Float64Array[];
  /** The chance that the first move with positive uptake comes in the step. */
  readonly firstUptake: Float64Array;
  /** By state, after the step's move. */
  readonly shares: Float64Array[];
  /** By place in a state's `planning`: its sum, and the chance that it exists. */
  readonly planning: { sum: Float64Array; chance: Float64Array }[];
  /** The chance of each position, `[step][position]`. */
  readonly visits: Float64Array[];

  constructor(private readonly graph: Graph) {
    const { steps, definition, states } = graph.problem;
    const byStep = (): Float64Array => new Float64Array(steps + 1);
    this.flows = Array.from({ length: FLOW.firstTally + definition.tallies.length }, byStep);
    this.firstUptake = byStep();
    this.shares = states.map(byStep);
    this.planning = states[0]!.planning.operands.map(() => ({ sum: byStep(), chance: byStep() }));
    this.visits = graph.layers.map(({ positions }) => new Float64Array(positions.length));
  }

  entries(): Entries {
    const planning = this.planning.flatMap(({ sum, chance }) => [sum, chance]);
    return [...this.flows, this.firstUptake, ...this.shares, ...planning, ...this.visits];
  }

  add(entries: Entries): void {
    for (const [index, own] of this.entries().entries())
      for (let at = 0; at < own.length; at++) own[at]! += entries[index]![at]!;
  }

  /** Enters that the option is taken on the stretch, and returns the chance of that. */
  enter(step: number, position: Position, { flows, holding }: Option, stretch: Stretch): number {
    let chance = stretch.chance ?? 0;
    if (stretch.chance === undefined)
      for (let point = stretch.from; point < stretch.to; point++) chance += stretch.mass[point]!;
    this.visits[step]![position.index]! += chance;
    this.shares[holding.situation.state]![step]! += chance;
    if (flows) this.enterFlows(step, flows, position.situation, stretch, chance, 1);
    this.enterFlows(
      step,
      holding.flows,
      holding.situation,
      stretch,
      chance,
      durationAt(this.graph.problem, step),
    );
    for (let index = 0; holding.planning && index < this.planning.length; index++) {
      const value = holding.planning.operands[index]!;
      const sum = typeof value === "number" ? value * chance : weigh(stretch.rows.of(value), stretch);
      if (Number.isNaN(sum)) continue;
      this.planning[index]!.sum[step]! += sum;
      this.planning[index]!.chance[step]! += chance;
    }
    return chance;
  }

  private enterFlows(
    step: number,
    flows: Term,
    owner: Situation,
    stretch: Stretch,
    chance: number,
    duration: number,
  ): void {
    for (let index = FLOW.support; index < flows.operands.length; index++) {
      const value = flows.operands[index]!;
      const sum = typeof value === "number" ? value * chance : weigh(stretch.rows.of(value), stretch);
      if (!Number.isFinite(sum)) {
        const point = stretch.rows
          .of(value)
          .findIndex((amount, at) => at >= stretch.from && !Number.isFinite(amount));
        throw faultAt(this.graph, value, owner, step, stretch.rows, point);
      }
      this.flows[index]![step]! += sum * duration;
    }
  }
}
