import { allInBank } from "./plan";
import { dot, isLeaf, type Problem, type ScenarioNode } from "./problem";

const MOST_SWEEPS = 50;
const MOST_TRADES = 100;
const NOTHING: number[] = [];

/** A node of the tree with the decision being tried there. Money is in shares of current wealth. */
export class Position {
  readonly children: Position[];
  /** The nodes from here down. */
  readonly size: number;
  readonly farms: number[] = NOTHING;
  readonly weights: number[] = NOTHING;
  spend = 0;
  /** From the farms bought above: their cash, and at a leaf their value too. */
  income: number;
  /** On arrival, with the income. At a leaf it is all of wealth. */
  liquid = 0;
  /** With the weights from here down held fixed, marginal utility is `intercept - curvature * liquid`. */
  intercept: number;
  curvature: number;

  constructor(
    readonly node: ScenarioNode,
    problem: Problem,
  ) {
    this.children = node.children.map((child) => new Position(child, problem));
    this.size = this.children.reduce((sum, child) => sum + child.size, 1);
    this.income = node.farms.heldCash + (isLeaf(node) ? node.farms.heldValue : 0);
    this.intercept = 1 + problem.riskAversion;
    this.curvature = problem.riskAversion;
    if (isLeaf(node)) return;
    this.farms = problem.farmCosts.map(() => 0);
    this.weights = allInBank(problem.instruments);
  }

  /** What one farm bought above adds to the income here. */
  payoff(slot: number): number {
    const { cash, value } = this.node.farms;
    return this.children.length === 0 ? cash[slot]! + value[slot]! : cash[slot]!;
  }

  buy(farms: readonly number[], costs: readonly number[]): void {
    for (let country = 0; country < costs.length; country++) {
      const more = farms[country]! - this.farms[country]!;
      if (more !== 0) this.payBelow(this.node.depth * costs.length + country, more);
      this.farms[country] = farms[country]!;
    }
    this.spend = dot(farms, costs);
  }

  private payBelow(slot: number, count: number): void {
    for (const child of this.children) {
      child.income += count * child.payoff(slot);
      child.payBelow(slot, count);
    }
  }
}

/**
 * Finds the best weights below a position for the purchases as they stand. Each sweep sets every
 * node's weights to their best given all the others, which converges fast because a month's
 * expected excess return is small against its spread. The dual bound, not this, is the proof.
 */
export class Allocator {
  private readonly gradient: Float64Array;
  private readonly hessian: Float64Array;
  private traded = false;

  constructor(
    private readonly instruments: number,
    /** A difference in marginal utility that is not worth a trade. */
    private readonly settled: number,
  ) {
    this.gradient = new Float64Array(instruments);
    this.hessian = new Float64Array(instruments * instruments);
  }

  allocate(position: Position): void {
    this.traded = true;
    for (let sweep = 0; sweep < MOST_SWEEPS && this.traded; sweep++) {
      this.traded = false;
      this.sweep(position);
    }
  }

  /** Liquid wealth flows down, and better weights and marginal utilities come back up. */
  private sweep(position: Position): void {
    const { children, weights } = position;
    const invested = Math.max(position.liquid - position.spend, 0);
    for (const child of children) {
      child.liquid = invested * dot(weights, child.node.returns) + child.income;
      if (child.children.length > 0) this.sweep(child);
    }
    this.rebalance(position, invested);
    let intercept = 0;
    let curvature = 0;
    for (const child of children) {
      const growth = dot(weights, child.node.returns);
      intercept += child.node.chance * growth * (child.intercept - child.curvature * child.income);
      curvature += child.node.chance * growth * growth * child.curvature;
    }
    position.intercept = intercept + curvature * position.spend;
    position.curvature = curvature;
  }

  private rebalance({ children, weights }: Position, invested: number): void {
    const { gradient, hessian, instruments } = this;
    let best = -Infinity;
    let worstHeld = Infinity;
    for (let row = 0; row < instruments; row++) {
      let slope = 0;
      for (let at = 0; at < children.length; at++) {
        const { node, intercept, curvature, liquid } = children[at]!;
        slope += node.chance * node.returns[row]! * (intercept - curvature * liquid);
      }
      gradient[row] = slope;
      if (slope > best) best = slope;
      if (slope < worstHeld && weights[row]! > 0) worstHeld = slope;
    }
    if (best - worstHeld <= this.settled) return;

    for (let row = 0; row < instruments; row++) {
      for (let column = 0; column <= row; column++) {
        let bend = 0;
        for (let at = 0; at < children.length; at++) {
          const { node, curvature } = children[at]!;
          bend += node.chance * curvature * node.returns[row]! * node.returns[column]!;
        }
        hessian[row * instruments + column] = invested * bend;
        hessian[column * instruments + row] = invested * bend;
      }
    }
    for (let trade = 0; trade < MOST_TRADES && this.trade(weights); trade++) this.traded = true;
  }

  /** Moves weight between the two instruments where that gains most. False if none would gain. */
  private trade(weights: number[]): boolean {
    const { gradient, hessian, instruments } = this;
    let bestGain = 0;
    let amount = 0;
    let sold = 0;
    let bought = 0;
    for (let from = 0; from < instruments; from++) {
      for (let to = 0; to < instruments && weights[from]! > 0; to++) {
        const slope = gradient[to]! - gradient[from]!;
        if (slope <= this.settled) continue;
        const own = hessian[to * instruments + to]! + hessian[from * instruments + from]!;
        const bend = Math.max(own - 2 * hessian[to * instruments + from]!, 0);
        const moved = Math.min(weights[from]!, slope / bend);
        const gain = moved * (slope - (bend * moved) / 2);
        if (gain <= bestGain) continue;
        bestGain = gain;
        amount = moved;
        sold = from;
        bought = to;
      }
    }
    if (amount === 0) return false;
    weights[sold]! -= amount;
    weights[bought]! += amount;
    for (let row = 0; row < instruments; row++)
      gradient[row]! -= amount * (hessian[row * instruments + bought]! - hessian[row * instruments + sold]!);
    return true;
  }
}
