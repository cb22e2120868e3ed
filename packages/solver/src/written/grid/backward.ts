import { Rows } from "@hedgerow/language/evaluation";
import {
  CertaintyEquivalent,
  expectWithAversion,
  type Lattice,
  nodesAt,
  Stepper,
  valuesAtNodes,
} from "@hedgerow/stochastic/grid";
import { type Continuation, decide } from "../decide";
import type { Graph, Holding } from "../problem/graph";
import { type Break, BreakFinder, createDecided } from "./breaks";
import { correctValues } from "./corrections";

/** What the investor does in one position. */
export interface Rule {
  /** Pairs: the node before which a run of equal choices ends, and its choice. */
  runs: number[];
  breaks: Break[];
}

export interface Induction {
  graph: Graph;
  lattice: Lattice;
  stepper: Stepper;
  /** `[step][position]`. */
  rules: Rule[][];
  /** By position of step 0. */
  startValues: number[];
}

/** Hears that a step is done, and throws once the run is cancelled. */
export type Pulse = (step: number) => void;

export function moveToNodes(rows: Rows, lattice: Lattice, step: number): Rows {
  return rows.moveTo(valuesAtNodes(lattice, step), nodesAt(lattice, step));
}

/** The node at which every process has its start value. */
export function startNode({ outer, inner }: Lattice): number {
  return -outer.first[0]! * inner.count[0]! - inner.first[0]!;
}

/** Rows of the given lengths, in one allocation. */
export function allocate(lengths: number[]): Float64Array[] {
  const all = new Float64Array(lengths.reduce((sum, length) => sum + length, 0));
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return all.subarray(end - length, end);
  });
}

function runsOf(choices: Int32Array, count: number): number[] {
  const runs: number[] = [];
  for (let node = 1; node <= count; node++) {
    if (node === count || choices[node] !== choices[node - 1]) runs.push(node, choices[node - 1]!);
  }
  return runs;
}

/** Sets `mixed` to the mean, or the certainty equivalent, over the regimes that may follow. */
export function mixRegimes(
  { next, chances }: Holding,
  later: Float64Array[],
  mixed: Float64Array,
  aversion: number,
): void {
  if (aversion > 0 && next.length > 0) {
    const mixture = new CertaintyEquivalent(aversion);
    const rows = next.map(({ index }) => later[index]!);
    for (let node = 0; node < mixed.length; node++) {
      for (let at = 0; at < rows.length; at++)
        mixture.add(rows[at]![rows[at]!.length === 1 ? 0 : node]!, chances[at]!);
      mixed[node] = mixture.take();
    }
    return;
  }
  mixed.fill(0);
  for (const [at, { index }] of next.entries()) {
    const [row, chance] = [later[index]!, chances[at]!];
    const stride = row.length === 1 ? 0 : 1;
    for (let node = 0; node < mixed.length; node++) mixed[node]! += chance * row[node * stride]!;
  }
}

/** On one axis, bends in formulas matter little. They are placed only where that is cheap. */
const FEW_POSITIONS = 300;

/** Backward induction. All values are present values, so under risk aversion certainty equivalents add up. */
export function induce(graph: Graph, lattice: Lattice, pulse: Pulse): Induction {
  const { layers, problem } = graph;
  const { riskAversion, steps } = problem;
  const stepper = new Stepper(lattice, riskAversion > 0);
  const positionCount = layers.reduce((sum, { positions }) => sum + positions.length, 0);
  const finder = new BreakFinder(graph, lattice, lattice.axes === 2 || positionCount <= FEW_POSITIONS);
  const [rows, still] = [new Rows(), new Rows().moveTo([], 1)];
  const decided = createDecided(layers.reduce((most, _, step) => Math.max(most, nodesAt(lattice, step)), 0));
  const scratch = decided.values;
  const rules: Rule[][] = [];
  let later: Float64Array[] = [];

  for (let step = steps; step >= 0; step--) {
    const { positions, holdings } = layers[step]!;
    const count = nodesAt(lattice, step);
    const expected = allocate(holdings.map(({ settled }) => (settled ? 1 : count)));
    for (const holding of holdings) {
      const own = expected[holding.index]!;
      if (holding.settled) {
        mixRegimes(holding, later, own, riskAversion);
        continue;
      }
      const isSure = holding.next.length === 1;
      const mixed = isSure ? later[holding.next[0]!.index]! : scratch.subarray(0, nodesAt(lattice, step + 1));
      if (!isSure) mixRegimes(holding, later, mixed, riskAversion);
      if (riskAversion > 0) expectWithAversion(stepper, step, mixed, own, riskAversion);
      else stepper.expect(step, mixed, own);
      pulse(steps - step);
    }

    const continuation: Continuation = ({ index }) => expected[index]!;
    if (positions.some(({ flat }) => !flat)) moveToNodes(rows, lattice, step);
    const values = allocate(positions.map(({ flat }) => (flat ? 1 : count)));
    rules[step] = positions.map((position) => {
      const points = position.flat ? still : rows;
      points.tidy();
      decided.values = values[position.index]!;
      decide(graph, step, position, points, continuation, decided.values, decided.choices);
      const breaks = points.count > 1 ? finder.find(step, position, rows, continuation, decided) : [];
      if (step > 0 && breaks.length > 0) correctValues(lattice, step, breaks, decided, riskAversion);
      const runs = position.options.length === 1 ? [points.count, 0] : runsOf(decided.choices, points.count);
      return { runs, breaks };
    });
    later = values;
    pulse(steps - step);
  }
  const startValues = later.map((row) => row[row.length === 1 ? 0 : startNode(lattice)]!);
  return { graph, lattice, stepper, rules, startValues };
}
