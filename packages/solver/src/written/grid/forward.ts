import { Rows } from "@hedgerow/language/evaluation";
import { nodesAt } from "@hedgerow/stochastic/grid";
import { Ledger, type Stretch } from "../ledger";
import type { Holding, Option, Position } from "../problem/graph";
import { FLOW } from "../problem/problem";
import { type Induction, moveToNodes, type Pulse, startNode } from "./backward";
import { type Break, middleOf } from "./breaks";
import { jumpWeights } from "./corrections";
import { Samples } from "./samples";

/** Chances are kept apart for investors who have not yet made a move with positive uptake, and for those who have. */
const [WAITING, INVESTED] = [0, 1];

/** By `2 * index + kind` of a node: the chance at each point, or in all where no process matters. */
type Masses = (Float64Array | undefined)[];

const SLAB = 2 ** 16;

class ForwardPass {
  readonly ledger: Ledger;
  private readonly rows = new Rows();
  private readonly still = new Rows().moveTo([], 1);
  private readonly samples: Samples;
  private slab = new Float64Array(0);
  private slabUsed = 0;
  private step = 0;
  private held: Masses = [];

  constructor(private readonly induction: Induction) {
    this.ledger = new Ledger(induction.graph);
    this.samples = new Samples(induction.lattice);
  }

  run(pulse: Pulse): void {
    const { graph, lattice } = this.induction;
    const { start, layers } = graph;
    let masses: Masses = [];
    const first = this.blank(start.flat ? 1 : nodesAt(lattice, 0));
    first[start.flat ? 0 : startNode(lattice)] = 1;
    masses[2 * start.index + WAITING] = first;
    for (const [step, { positions, holdings }] of layers.entries()) {
      this.step = step;
      this.held = new Array(2 * holdings.length);
      if (positions.some(({ flat }) => !flat)) moveToNodes(this.rows, lattice, step);
      for (const position of positions) {
        for (const kind of [WAITING, INVESTED]) {
          const mass = masses[2 * position.index + kind];
          if (mass) this.follow(position, kind, mass);
        }
      }
      masses = new Array(2 * (layers[step + 1]?.positions.length ?? 0));
      for (const holding of holdings) {
        for (const kind of [WAITING, INVESTED]) {
          const mass = this.held[2 * holding.index + kind];
          if (mass) this.carry(holding, kind, mass, masses);
        }
        pulse(step);
      }
    }
  }

  private blank(length: number): Float64Array {
    if (this.slabUsed + length > this.slab.length)
      [this.slab, this.slabUsed] = [
        new Float64Array(Math.max(length, Math.min(SLAB, 4 * this.slab.length + 1024))),
        0,
      ];
    this.slabUsed += length;
    return this.slab.subarray(this.slabUsed - length, this.slabUsed);
  }

  private heldBy({ index, settled }: Holding, kind: number): Float64Array {
    this.held[2 * index + kind] ??= this.blank(settled ? 1 : nodesAt(this.induction.lattice, this.step));
    return this.held[2 * index + kind]!;
  }

  /** By point, the uptake that would make a waiting investor an invested one. */
  private uptakeOf({ flows }: Option, kind: number, rows: Rows): Float64Array | undefined {
    const uptake = flows?.operands[FLOW.uptake] ?? 0;
    return kind === WAITING && uptake !== 0 ? rows.of(uptake) : undefined;
  }

  private follow(position: Position, kind: number, mass: Float64Array): void {
    const { step, ledger } = this;
    const { runs, breaks } = this.induction.rules[step]![position.index]!;
    const rows = position.flat ? this.still : this.rows;
    rows.tidy();
    for (let run = 0, from = 0; run < runs.length; from = runs[run]!, run += 2) {
      const to = runs[run]!;
      while (from < to && mass[from] === 0) from++;
      if (from === to) continue;
      const option = position.options[runs[run + 1]!]!;
      ledger.enter(step, position, option, { rows, mass, from, to });
      const uptake = this.uptakeOf(option, kind, rows);
      const stride = option.holding.settled ? 0 : 1;
      if (!uptake) {
        const held = this.heldBy(option.holding, kind);
        for (let node = from; node < to; node++) held[node * stride]! += mass[node]!;
        continue;
      }
      for (let node = from; node < to; node++) {
        const invests = uptake[node]! > 0;
        if (invests) ledger.firstUptake[step]! += mass[node]!;
        this.heldBy(option.holding, invests ? INVESTED : WAITING)[node * stride]! += mass[node]!;
      }
    }
    if (step > 0 && breaks.length > 0) this.crossBreaks(position, kind, mass, breaks);
  }

  /** Moves the chance that a node holds on the wrong side of a break to the right side. */
  private crossBreaks(position: Position, kind: number, atNodes: Float64Array, breaks: Break[]): void {
    const { step, ledger, samples } = this;
    const { lattice, graph } = this.induction;
    const sides = [];
    for (const one of breaks) {
      const { node, stride, below, above } = one;
      const [lower, upper] = jumpWeights(lattice, one, graph.problem.riskAversion > 0);
      const mass = lower * atNodes[node]! + upper * atNodes[node + stride]!;
      const density = atNodes[node]! + middleOf(one) * (atNodes[node + stride]! - atNodes[node]!);
      if (one.probes && density !== 0)
        for (const { at, choice, weight } of one.probes)
          sides.push({ node, stride, at, choice, mass: weight * density });
      if (mass === 0) continue;
      sides.push({ node, stride, at: above.at, choice: above.choice, mass });
      sides.push({ node, stride, at: below.at, choice: below.choice, mass: -mass });
    }
    if (sides.length === 0) return;
    samples.moveTo(step, sides);
    const stretch: Stretch = { rows: samples.rows, mass: this.blank(sides.length), from: 0, to: 0 };
    for (const [index, { choice, mass }] of sides.entries()) {
      const option = position.options[choice]!;
      stretch.mass[index] = mass;
      stretch.from = index;
      stretch.to = index + 1;
      ledger.enter(step, position, option, stretch);
      const invests = (this.uptakeOf(option, kind, samples.rows)?.[index] ?? 0) > 0;
      if (invests) ledger.firstUptake[step]! += mass;
      const held = this.heldBy(option.holding, invests ? INVESTED : kind);
      if (option.holding.settled) held[0]! += mass;
      else samples.spread(index, mass, held);
    }
  }

  private carry({ next, chances, settled }: Holding, kind: number, mass: Float64Array, later: Masses): void {
    const { lattice, stepper } = this.induction;
    if (next.length === 0) return;
    const count = nodesAt(lattice, this.step + 1);
    const massOf = ({ index, flat }: Position): Float64Array => {
      later[2 * index + kind] ??= this.blank(flat ? 1 : count);
      return later[2 * index + kind]!;
    };
    const carried = settled ? mass : next.length === 1 ? massOf(next[0]!) : this.blank(count);
    if (!settled) stepper.carry(this.step, mass, carried);
    if (!settled && next.length === 1) return;
    for (const [at, position] of next.entries()) {
      const [own, chance, stride] = [massOf(position), chances[at]!, position.flat ? 0 : 1];
      for (let node = 0; node < carried.length; node++) own[node * stride]! += chance * carried[node]!;
    }
  }
}

/** Follows the chance of every position through the steps, under the rules that induction found. */
export function followRules(induction: Induction, pulse: Pulse): Ledger {
  const pass = new ForwardPass(induction);
  pass.run(pulse);
  return pass.ledger;
}
