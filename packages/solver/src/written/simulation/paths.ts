import { Rows, type Term } from "@hedgerow/language/evaluation";
import { valuesAt, Walk } from "@hedgerow/stochastic/processes";
import { createStream } from "@hedgerow/stochastic/random";
import type { PartContext } from "../../contract";
import { faultAt, type Policy } from "../decide";
import type { Ledger } from "../ledger";
import type { Graph, Holding, Option, Position } from "../problem/graph";
import { discountAt, durationAt, FLOW } from "../problem/problem";
import type { Situation } from "../problem/situations";

/** What happened on each path. */
export interface Paths {
  /** By place in a list of flows: present values of income and support, and plain sums of the rest. */
  sums: Float64Array[];
  /** The step of the first move with positive uptake, or -1. */
  firstUptake: Int32Array;
}

export interface Journey {
  start: Position;
  policy: Policy;
  ledger?: Ledger;
  /** Count income alone, and let a path on which it has no value end as NaN. */
  lenient?: boolean;
}

/** Streams are named after the processes, so that variants meet the same luck. */
export function startWalk({ problem }: Graph, purpose: string, paths: number, seed: number): Walk {
  const names = problem.random.map((index) => `${purpose} ${problem.definition.processes[index]!.name}`);
  return new Walk(problem.law, paths, seed, names);
}

/** One step of the futures. */
interface Moment {
  step: number;
  deviations: Float64Array[];
  prices: Float64Array[];
  /** Uniform draws, which pick the next regimes. */
  luck: () => Float64Array;
}

/** Sorts the first `count` of `paths` by their keys, and gives where each key's paths end. */
function sortByKey(
  keys: Int32Array,
  paths: Int32Array,
  count: number,
  kinds: number,
  sorted: Int32Array,
): Int32Array {
  const ends = new Int32Array(kinds + 1);
  for (let at = 0; at < count; at++) ends[keys[at]! + 1]!++;
  for (let key = 0; key < kinds; key++) ends[key + 1]! += ends[key]!;
  for (let at = 0; at < count; at++) sorted[ends[keys[at]!]!++] = paths[at]!;
  return ends;
}

/** An investor on each path. Those in one position are handled together, as a row. */
class Travellers implements Paths {
  readonly sums: Float64Array[];
  readonly firstUptake: Int32Array;
  private readonly places: Int32Array;
  private readonly everyone: Int32Array;
  private readonly byPosition: Int32Array;
  private readonly byOption: Int32Array;
  private readonly choices: Int32Array;
  private readonly mass: Float64Array;
  private readonly rows = new Rows();
  private readonly prices: Float64Array[];
  private readonly deviations: Float64Array[];

  constructor(
    private readonly graph: Graph,
    private readonly journey: Journey,
    private readonly count: number,
  ) {
    const { definition, random } = graph.problem;
    const row = (): Float64Array => new Float64Array(count);
    this.sums = Array.from(
      { length: journey.lenient ? 1 : FLOW.firstTally + definition.tallies.length },
      row,
    );
    this.firstUptake = new Int32Array(count).fill(-1);
    this.places = new Int32Array(count).fill(journey.start.index);
    this.everyone = new Int32Array(count).map((_, path) => path);
    this.byPosition = new Int32Array(count);
    this.byOption = new Int32Array(count);
    this.choices = new Int32Array(count);
    this.mass = row().fill(1 / count);
    this.prices = random.map(row);
    this.deviations = random.map(row);
  }

  step(moment: Moment): void {
    const { positions } = this.graph.layers[moment.step]!;
    const ends = sortByKey(this.places, this.everyone, this.count, positions.length, this.byPosition);
    for (const position of positions) {
      const paths = this.byPosition.subarray(ends[position.index - 1] ?? 0, ends[position.index]);
      if (paths.length === 0) continue;
      const { options } = position;
      if (options.length === 1 && options[0]!.when === 1) {
        this.take(moment, position, options[0]!, paths);
        continue;
      }
      this.gather(moment.prices, paths, this.prices);
      this.gather(moment.deviations, paths, this.deviations);
      this.journey.policy(
        moment.step,
        position,
        this.rows.moveTo(this.prices, paths.length),
        this.deviations,
        this.choices,
      );
      // Past the edge of a grid, one path in millions takes the first option.
      for (let at = 0; at < paths.length; at++) if (this.choices[at]! < 0) this.choices[at] = 0;
      const optionEnds = sortByKey(this.choices, paths, paths.length, options.length, this.byOption);
      for (const [index, option] of options.entries()) {
        const takers = this.byOption.subarray(optionEnds[index - 1] ?? 0, optionEnds[index]);
        if (takers.length > 0) this.take(moment, position, option, takers);
      }
    }
  }

  private gather(from: Float64Array[], paths: Int32Array, to: Float64Array[]): void {
    for (const [index, row] of to.entries()) {
      const all = from[index]!;
      for (let at = 0; at < paths.length; at++) row[at] = all[paths[at]!]!;
    }
  }

  private take(moment: Moment, position: Position, option: Option, paths: Int32Array): void {
    const { step } = moment;
    const { flows, holding } = option;
    const { ledger, lenient } = this.journey;
    if (!position.flat) this.gather(moment.prices, paths, this.prices);
    const rows = this.rows.moveTo(this.prices, paths.length);
    ledger?.enter(step, position, option, { rows, mass: this.mass, from: 0, to: paths.length });
    if (flows) this.earn(step, flows, position.situation, paths, 1);
    this.earn(step, holding.flows, holding.situation, paths, durationAt(this.graph.problem, step));
    if (flows && flows.operands[FLOW.uptake] !== 0 && !lenient) {
      const uptake = rows.of(flows.operands[FLOW.uptake]!);
      for (let at = 0; at < paths.length; at++) {
        if (uptake[at]! <= 0 || this.firstUptake[paths[at]!]! >= 0) continue;
        this.firstUptake[paths[at]!] = step;
        if (ledger) ledger.firstUptake[step]! += 1 / this.count;
      }
    }
    this.passOn(moment, holding, paths);
  }

  private earn(step: number, flows: Term, owner: Situation, paths: Int32Array, duration: number): void {
    for (const [index, sum] of this.sums.entries()) {
      const value = flows.operands[index]!;
      if (value === 0) continue;
      const row = this.rows.of(value);
      const weight = duration * (index <= FLOW.support ? discountAt(this.graph.problem, step) : 1);
      for (let at = 0; at < paths.length; at++) {
        if (!Number.isFinite(row[at]) && !this.journey.lenient)
          throw faultAt(this.graph, value, owner, step, this.rows, at);
        sum[paths[at]!]! += weight * row[at]!;
      }
    }
  }

  private passOn({ luck }: Moment, { next, chances }: Holding, paths: Int32Array): void {
    if (next.length === 0) return;
    const draws = next.length > 1 ? luck() : undefined;
    for (let at = 0; at < paths.length; at++) {
      const path = paths[at]!;
      let pick = 0;
      if (draws)
        for (let rest = draws[path]!; pick < next.length - 1 && rest >= chances[pick]!; pick++)
          rest -= chances[pick]!;
      this.places[path] = next[pick]!.index;
    }
  }
}

/** Sends investors along the same fresh paths, one set for each journey. */
export function travel(
  graph: Graph,
  journeys: Journey[],
  count: number,
  seed: number,
  pulse: (step: number) => void,
): Paths[] {
  const { law, steps } = graph.problem;
  const walk = startWalk(graph, "valuing", count, seed);
  const prices = law.diffusions.map(() => new Float64Array(count));
  const parties = journeys.map((journey) => new Travellers(graph, journey, count));
  for (let step = 0; step <= steps; step++) {
    pulse(step);
    if (step > 0) walk.advance();
    let draws: Float64Array | undefined;
    const luck = (): Float64Array => {
      if (draws) return draws;
      const stream = createStream(seed, "regimes", step);
      draws = new Float64Array(count);
      for (let path = 0; path < count; path++) draws[path] = stream.uniform();
      return draws;
    };
    const { deviations } = walk;
    const moment = { step, deviations, prices: valuesAt(law, step, deviations, count, prices), luck };
    for (const party of parties) party.step(moment);
  }
  return parties;
}

const OUTCOME_PATHS = { most: 4000, least: 400, timesSteps: 400_000 };

export function outcomePaths(steps: number): number {
  const { most, least, timesSteps } = OUTCOME_PATHS;
  return Math.max(least, Math.min(most, Math.floor(timesSteps / (steps + 1))));
}

/** The investor's net present value on a sample of paths, for a method that has no paths of its own. */
export function sampleOutcomes(
  graph: Graph,
  policy: Policy,
  seed: number,
  context: PartContext,
): Float64Array {
  const journey = { start: graph.start, policy, lenient: true };
  const [paths] = travel(graph, [journey], outcomePaths(graph.problem.steps), seed, () =>
    context.throwIfCancelled(),
  );
  return paths!.sums[FLOW.income]!.filter(Number.isFinite);
}
