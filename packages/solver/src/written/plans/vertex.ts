import { inverse } from "ml-matrix";
import type { Basis, LinearRule } from "./simplex";

/** A weighted sum of the objective's coefficients, without its zero weights. */
export class Combination {
  private readonly activities: Int32Array;
  private readonly weights: Float64Array;

  constructor(weights: ArrayLike<number>) {
    this.activities = Int32Array.from(Array.from(weights).keys()).filter((index) => weights[index] !== 0);
    this.weights = Float64Array.from(this.activities, (index) => weights[index]!);
  }

  at(objectives: readonly Float64Array[], point: number): number {
    const { activities, weights } = this;
    let sum = 0;
    for (let at = 0; at < activities.length; at++) sum += weights[at]! * objectives[activities[at]!]![point]!;
    return sum;
  }

  /** Whether the sum is above 0 by more than its rounding. */
  isPositive(objective: Float64Array): boolean {
    const { activities, weights } = this;
    let sum = 0;
    for (let at = 0; at < activities.length; at++) {
      const term = weights[at]! * objective[activities[at]!]!;
      sum += term - ROUNDING * Math.abs(term);
    }
    return sum > 0;
  }
}

const ROUNDING = 1e-11;

/**
 * A basis, with all that is linear in the objective worked out once. The shadow prices y of the tight rules
 * solve Bᵀy = c over the basic activities, and the basis is optimal while no edge from it gains.
 */
export class Vertex {
  readonly levels: Float64Array;
  readonly value: Combination;
  /** By rule: what one more unit of its bound adds to the value. */
  readonly shadowPrices: Combination[];
  /** What the objective gains along each edge: by starting an activity, or by slackening a tight rule. */
  private readonly edges: Combination[] = [];

  constructor({ levels, basicActivities, tightRules }: Basis, rules: readonly LinearRule[]) {
    this.levels = levels;
    this.value = new Combination(levels);
    const basis = tightRules.map((rule) =>
      basicActivities.map((activity) => rules[rule]!.coefficients[activity]!),
    );
    const inverted = basis.length > 0 ? inverse(basis).to2DArray() : [];
    const prices = rules.map(() => new Float64Array(levels.length));
    for (const [column, rule] of tightRules.entries()) {
      const price = prices[rule]!;
      for (const [row, activity] of basicActivities.entries()) price[activity] = inverted[row]![column]!;
      const { sense } = rules[rule]!;
      if (sense !== "==")
        this.edges.push(new Combination(sense === "<=" ? price.map((weight) => -weight) : price));
    }
    this.shadowPrices = prices.map((price) => new Combination(price));
    for (const activity of levels.keys()) {
      if (basicActivities.includes(activity)) continue;
      const gain = new Float64Array(levels.length);
      gain[activity] = 1;
      for (const rule of tightRules) {
        const use = rules[rule]!.coefficients[activity]!;
        if (use !== 0) for (const basic of basicActivities) gain[basic]! -= use * prices[rule]![basic]!;
      }
      this.edges.push(new Combination(gain));
    }
  }

  isOptimalFor(objective: Float64Array): boolean {
    const { edges } = this;
    for (let at = 0; at < edges.length; at++) {
      const edge = edges[at]!;
      if (!edge.isPositive(objective)) continue;
      // The next objective is likely to be near this one, and to gain along the same edge.
      edges[at] = edges[0]!;
      edges[0] = edge;
      return false;
    }
    return true;
  }
}
