import {
  markPieces,
  type Rows,
  switchesIn,
  type Term,
  termsIn,
  USES,
  usesOf,
} from "@hedgerow/language/evaluation";
import type { Lattice } from "@hedgerow/stochastic/grid";
import { type Continuation, decide } from "../decide";
import type { Graph, Position } from "../problem/graph";
import { PROBES, probeWeights } from "./roots";
import { type Sample, Samples } from "./samples";

/** A place between two neighbouring nodes, with what the investor does there and what that is worth. */
export interface Side {
  /** From 0 at the lower node to 1 at the upper. */
  at: number;
  choice: number;
  value: number;
  label: number;
}

/** Where the best option changes, or a formula jumps or bends, between `node` and `node + stride`. */
export interface Break {
  node: number;
  stride: number;
  below: Side;
  above: Side;
  /** Where a formula has a root: points on both sides, whose weighted values are what the nodes miss beyond the jump. */
  probes?: (Side & { weight: number })[];
}

export const middleOf = ({ below, above }: Break): number => (below.at + above.at) / 2;

/** What the investor does at each of some points. Points with one label lie on one smooth piece. */
export interface Decided {
  values: Float64Array;
  choices: Int32Array;
  labels: Int32Array;
}

export function createDecided(count: number): Decided {
  return { values: new Float64Array(count), choices: new Int32Array(count), labels: new Int32Array(count) };
}

/** Each round cuts every bracket into parts. One axis has few brackets, so there fewer rounds are quicker. */
const SEARCH = { 1: { parts: 12, rounds: 3 }, 2: { parts: 2, rounds: 8 } };
/** A formula such as floor(1000 * price) breaks everywhere. Past this many brackets the search stops. */
const MOST_BRACKETS = 2000;
const NONE: Term[] = [];

/** A root or a fractional power of what a process moves. */
function isRoot({ operation, operands: [base, power] }: Term): boolean {
  const isFractional = operation === "sqrt" || (operation === "^" && !Number.isInteger(power));
  return isFractional && (usesOf(base!) & USES.process) !== 0;
}

/** Places the breaks of a position between the nodes. */
export class BreakFinder {
  private readonly samples: Samples;
  private readonly switches = new Map<Term, Term[]>();
  private readonly roots = new Map<Term, boolean>();
  private decided = createDecided(0);
  private interpolated = new Float64Array(0);

  constructor(
    private readonly graph: Graph,
    private readonly lattice: Lattice,
    private readonly withKinks: boolean,
  ) {
    this.samples = new Samples(lattice);
  }

  /** `atNodes` must hold the values and choices at the points of `rows`, which are the step's nodes. */
  find(step: number, position: Position, rows: Rows, continuation: Continuation, atNodes: Decided): Break[] {
    const { flows, holding } = position.options[0]!;
    const isSmooth = (list: Term | undefined): boolean => this.switchesOf(list).length === 0;
    if (
      position.options.length === 1 &&
      isSmooth(flows) &&
      isSmooth(holding.flows) &&
      isSmooth(holding.planning)
    )
      return [];
    this.label(position, rows, atNodes);
    const { parts, rounds } = SEARCH[this.lattice.axes as 1 | 2];
    let brackets = this.edgesCut(step, atNodes);
    for (let round = 0; round < rounds && brackets.length > 0 && brackets.length <= MOST_BRACKETS; round++)
      brackets = this.narrow(step, position, continuation, brackets, parts);
    const breaks = this.lattice.axes === 2 ? keepSteepest(brackets) : brackets;
    const hasRoot = position.options.some(
      ({ flows, holding }) => this.hasRoot(flows) || this.hasRoot(holding.flows),
    );
    if (hasRoot && breaks.length > 0 && breaks.length <= MOST_BRACKETS)
      this.probe(step, position, continuation, breaks);
    return breaks;
  }

  private hasRoot(list: Term | undefined): boolean {
    if (!list) return false;
    if (!this.roots.has(list)) this.roots.set(list, [...termsIn([list])].some(isRoot));
    return this.roots.get(list)!;
  }

  /** Gives probes to each break that has a node's width of smooth values on both sides. */
  private probe(step: number, position: Position, continuation: Continuation, all: Break[]): void {
    const [length, rows] = [this.lattice.inner.count[step]!, this.lattice.outer.count[step]!];
    const breaks = all.filter(({ node, stride }) => {
      const [own, count] = stride === 1 ? [node % length, length] : [Math.floor(node / length), rows];
      return own > 0 && own + 2 < count;
    });
    const offsets = [...PROBES.map((distance) => -distance), ...PROBES];
    const points = breaks.flatMap((one) =>
      offsets.map((offset) => ({ node: one.node, stride: one.stride, at: middleOf(one) + offset })),
    );
    const decided = this.decideAt(step, position, continuation, points);
    for (const [index, one] of breaks.entries()) {
      const at = middleOf(one);
      const probes = [...probeWeights(at), ...probeWeights(1 - at)].map((weight, probe) => {
        const point = index * offsets.length + probe;
        return { ...sideOf(decided, point, points[point]!.at), weight };
      });
      if (probes.every((probe) => probe.label === (probe.at < at ? one.below : one.above).label))
        one.probes = [...probes, { ...one.below, weight: 0.5 - at }, { ...one.above, weight: at - 0.5 }];
    }
  }

  private decideAt(step: number, position: Position, continuation: Continuation, points: Sample[]): Decided {
    const { samples } = this;
    samples.moveTo(step, points);
    if (points.length >= this.interpolated.length) {
      this.decided = createDecided(2 * points.length);
      this.interpolated = new Float64Array(2 * points.length);
    }
    const { decided } = this;
    const between: Continuation = (holding) =>
      holding.settled ? continuation(holding) : samples.interpolate(continuation(holding), this.interpolated);
    decide(this.graph, step, position, samples.rows, between, decided.values, decided.choices);
    this.label(position, samples.rows, decided);
    return decided;
  }

  private switchesOf(value: Term | number | undefined): Term[] {
    if (typeof value !== "object") return NONE;
    if (!this.switches.has(value)) this.switches.set(value, switchesIn([value], this.withKinks));
    return this.switches.get(value)!;
  }

  private label({ options }: Position, rows: Rows, { labels, choices }: Decided): void {
    for (let point = 0; point < rows.count; point++) labels[point] = choices[point]! << 16;
    for (const [index, { when, flows, holding }] of options.entries()) {
      markPieces(rows, this.switchesOf(when), labels);
      markPieces(rows, this.switchesOf(flows), labels, choices, index);
      markPieces(rows, this.switchesOf(holding.flows), labels, choices, index);
      markPieces(rows, this.switchesOf(holding.planning), labels, choices, index);
    }
  }

  private edgesCut(step: number, decided: Decided): Break[] {
    const { labels } = decided;
    const [length, rows] = [this.lattice.inner.count[step]!, this.lattice.outer.count[step]!];
    const edges: Break[] = [];
    const add = (node: number, stride: number): void => {
      edges.push({ node, stride, below: sideOf(decided, node, 0), above: sideOf(decided, node + stride, 1) });
    };
    for (let row = 0; row < rows; row++) {
      for (let node = row * length, end = node + length - 1; node <= end; node++) {
        if (node < end && labels[node] !== labels[node + 1]) add(node, 1);
        if (row < rows - 1 && labels[node] !== labels[node + length]) add(node, length);
      }
    }
    return edges;
  }

  private narrow(
    step: number,
    position: Position,
    continuation: Continuation,
    brackets: Break[],
    parts: number,
  ): Break[] {
    const points: Sample[] = [];
    for (const { node, stride, below, above } of brackets) {
      for (let part = 1; part < parts; part++)
        points.push({ node, stride, at: below.at + ((above.at - below.at) * part) / parts });
    }
    const decided = this.decideAt(step, position, continuation, points);

    const narrower: Break[] = [];
    for (const [index, bracket] of brackets.entries()) {
      const first = index * (parts - 1) - 1;
      const side = (part: number): Side =>
        part === 0
          ? bracket.below
          : part === parts
            ? bracket.above
            : sideOf(decided, first + part, points[first + part]!.at);
      let label = bracket.below.label;
      for (let part = 1; part <= parts; part++) {
        const next = part === parts ? bracket.above.label : decided.labels[first + part]!;
        if (next !== label)
          narrower.push({
            node: bracket.node,
            stride: bracket.stride,
            below: side(part - 1),
            above: side(part),
          });
        label = next;
      }
    }
    return narrower;
  }
}

function sideOf({ values, choices, labels }: Decided, point: number, at: number): Side {
  return { at, choice: choices[point]!, value: values[point]!, label: labels[point]! };
}

/** A boundary crosses both axes, but must count once: along the axis on which it lies nearer to its node. */
function keepSteepest(breaks: Break[]): Break[] {
  const nearest = new Map<number, { stride: number; distance: number }>();
  const nodeOf = (one: Break): number => (middleOf(one) < 0.5 ? one.node : one.node + one.stride);
  for (const one of breaks) {
    const distance = Math.min(middleOf(one), 1 - middleOf(one));
    if (distance < (nearest.get(nodeOf(one))?.distance ?? 1))
      nearest.set(nodeOf(one), { stride: one.stride, distance });
  }
  return breaks.filter((one) => nearest.get(nodeOf(one))!.stride === one.stride);
}
