import { Rows, type Term, USES } from "@hedgerow/language/evaluation";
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
  /** Of each path, for the ledger. */
  chance?: number;
  /** Count income alone, and let a path on which it has no value end as NaN. */
  lenient?: boolean;
}

export interface Draws {
  paths: number;
  seed: number;
  /** Blocks are independent of each other. */
  block: number;
}

const inBlock = (name: string, block: number): string => (block === 0 ? name : `${name} ${block}`);

/** Streams are named after the processes, so that variants meet the same luck. */
export function startWalk({ problem }: Graph, purpose: string, { paths, seed, block }: Draws): Walk {
  const names = problem.random.map((index) =>
    inBlock(`${purpose} ${problem.definition.processes[index]!.name}`, block),
  );
  return new Walk(problem.law, paths, seed, names);
}

/** One step of the futures. */
interface Moment {
  step: number;
  deviations: Float64Array[];
  /** Uniform draws, which pick the next regimes. */
  luck: () => Float64Array;
}

/** Splits `paths` by their keys into parts of `sorted`, keeping their order. */
function splitByKey(keys: Int32Array, paths: Int32Array, kinds: number, sorted: Int32Array): Int32Array[] {
  const ends = new Int32Array(kinds + 1);
  if (kinds === 2) {
    // The usual case, without a branch or a counter in memory.
    let end = 0;
    for (let key = 0; key < 2; key++) {
      for (let at = 0; at < paths.length && end < paths.length; at++) {
        sorted[end] = paths[at]!;
        end += keys[at]! ^ key ^ 1;
      }
      ends[key] = end;
    }
  } else {
    for (let at = 0; at < paths.length; at++) ends[keys[at]! + 1]!++;
    for (let key = 0; key < kinds; key++) ends[key + 1]! += ends[key]!;
    for (let at = 0; at < paths.length; at++) sorted[ends[keys[at]!]!++] = paths[at]!;
  }
  const parts: Int32Array[] = [];
  for (let key = 0; key < kinds; key++) parts.push(sorted.subarray(key === 0 ? 0 : ends[key - 1], ends[key]));
  return parts;
}

const isRandom = (list: Term | undefined): boolean => list !== undefined && (list.uses & USES.process) !== 0;

/** An investor on each path. Those in one position are handled together, as a row. */
class Travellers implements Paths {
  readonly sums: Float64Array[];
  readonly firstUptake: Int32Array;
  /** By position, the groups of paths that have come there. They are parts of the arrays below. */
  private arrivals: Int32Array[][] = [];
  /** Two, which take turns, since a group may stay where it is until the next step has read it. */
  private readonly byPosition: Int32Array[];
  private readonly byOption: Int32Array;
  private readonly byRegime: Int32Array;
  private readonly keys: Int32Array;
  private readonly mass: Float64Array;
  private readonly rows = new Rows();
  private readonly prices: Float64Array[];
  private readonly deviations: Float64Array[];

  constructor(
    private readonly graph: Graph,
    private readonly journey: Journey,
    count: number,
  ) {
    const { definition, random } = graph.problem;
    const row = (): Float64Array => new Float64Array(count);
    this.sums = Array.from(
      { length: journey.lenient ? 1 : FLOW.firstTally + definition.tallies.length },
      row,
    );
    this.firstUptake = new Int32Array(count).fill(-1);
    const everyone = new Int32Array(count);
    for (let path = 0; path < count; path++) everyone[path] = path;
    this.arrivals[journey.start.index] = [everyone];
    this.byPosition = [new Int32Array(count), everyone];
    this.byOption = new Int32Array(count);
    this.byRegime = new Int32Array(count);
    this.keys = new Int32Array(count);
    this.mass = row().fill(journey.chance ?? 0);
    this.prices = random.map(row);
    this.deviations = random.map(row);
  }

  step(moment: Moment): void {
    const { positions } = this.graph.layers[moment.step]!;
    const all = this.byPosition[moment.step % 2]!;
    let end = 0;
    const ends = positions.map(({ index }) => {
      for (const group of this.arrivals[index] ?? []) {
        all.set(group, end);
        end += group.length;
      }
      return end;
    });
    this.arrivals = [];
    for (const position of positions) {
      let start = ends[position.index - 1] ?? 0;
      if (start === ends[position.index]) continue;
      const paths = all.subarray(start, ends[position.index]);
      const { options } = position;
      const groups =
        options.length === 1 && options[0]!.when === 1
          ? [paths]
          : this.choose(moment, position, paths, start);
      for (const [index, takers] of groups.entries()) {
        if (takers.length > 0) this.take(moment, position, options[index]!, takers, start);
        start += takers.length;
      }
    }
  }

  /** The paths that take each option. `start` is their place among all paths. */
  private choose(moment: Moment, position: Position, paths: Int32Array, start: number): Int32Array[] {
    const { keys } = this;
    this.gather(moment.deviations, paths, this.deviations);
    const rows = this.rowsAt(moment.step, paths.length);
    this.journey.policy(moment.step, position, rows, this.deviations, keys);
    let taken = 0;
    for (let at = 0; at < paths.length; at++) {
      // Past the edge of a grid, one path in millions takes the first option.
      if (keys[at]! < 0) keys[at] = 0;
      taken |= keys[at]!;
    }
    if (taken === 0) return [paths];
    return splitByKey(keys, paths, position.options.length, this.byOption.subarray(start));
  }

  private gather(from: Float64Array[], paths: Int32Array, to: Float64Array[]): void {
    for (const [index, row] of to.entries()) {
      const all = from[index]!;
      for (let at = 0; at < paths.length; at++) row[at] = all[paths[at]!]!;
    }
  }

  /** At the deviations that were gathered last. */
  private rowsAt(step: number, count: number): Rows {
    return this.rows.moveTo(
      valuesAt(this.graph.problem.law, step, this.deviations, count, this.prices),
      count,
    );
  }

  private take(moment: Moment, position: Position, option: Option, paths: Int32Array, start: number): void {
    const { step } = moment;
    const { flows, holding } = option;
    const { ledger, lenient, chance = 0 } = this.journey;
    const needsPrices = isRandom(flows) || isRandom(holding.flows) || (ledger && isRandom(holding.planning));
    if (needsPrices) this.gather(moment.deviations, paths, this.deviations);
    const rows = needsPrices ? this.rowsAt(step, paths.length) : this.rows.moveTo(this.prices, paths.length);
    const stretch = { rows, mass: this.mass, from: 0, to: paths.length, chance: chance * paths.length };
    ledger?.enter(step, position, option, stretch);
    if (flows) this.earn(step, flows, position.situation, paths, 1);
    this.earn(step, holding.flows, holding.situation, paths, durationAt(this.graph.problem, step));
    if (flows && flows.operands[FLOW.uptake] !== 0 && !lenient) {
      const uptake = rows.of(flows.operands[FLOW.uptake]!);
      for (let at = 0; at < paths.length; at++) {
        if (uptake[at]! <= 0 || this.firstUptake[paths[at]!]! >= 0) continue;
        this.firstUptake[paths[at]!] = step;
        if (ledger) ledger.firstUptake[step]! += chance;
      }
    }
    this.passOn(moment, holding, paths, start);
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

  private passOn({ luck }: Moment, { next, chances }: Holding, paths: Int32Array, start: number): void {
    let groups = [paths];
    if (next.length > 1) {
      const draws = luck();
      for (let at = 0; at < paths.length; at++) {
        let pick = 0;
        for (let rest = draws[paths[at]!]!; pick < next.length - 1 && rest >= chances[pick]!; pick++)
          rest -= chances[pick]!;
        this.keys[at] = pick;
      }
      groups = splitByKey(this.keys, paths, next.length, this.byRegime.subarray(start));
    }
    for (const [pick, { index }] of next.entries()) {
      this.arrivals[index] ??= [];
      this.arrivals[index].push(groups[pick]!);
    }
  }
}

/** Sends investors along the same fresh paths, one set for each journey. */
export function travel(
  graph: Graph,
  journeys: Journey[],
  draws: Draws,
  pulse: (step: number) => void,
): Paths[] {
  const { steps } = graph.problem;
  const { paths: count, seed, block } = draws;
  const walk = startWalk(graph, "valuing", draws);
  const parties = journeys.map((journey) => new Travellers(graph, journey, count));
  for (let step = 0; step <= steps; step++) {
    pulse(step);
    if (step > 0) walk.advance();
    let uniforms: Float64Array | undefined;
    const luck = (): Float64Array => {
      if (uniforms) return uniforms;
      const stream = createStream(seed, inBlock("regimes", block), step);
      uniforms = new Float64Array(count);
      for (let path = 0; path < count; path++) uniforms[path] = stream.uniform();
      return uniforms;
    };
    const moment = { step, deviations: walk.deviations, luck };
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
  const [paths] = travel(graph, [journey], { paths: outcomePaths(graph.problem.steps), seed, block: 0 }, () =>
    context.throwIfCancelled(),
  );
  return paths!.sums[FLOW.income]!.filter(Number.isFinite);
}
