import type { Highs } from "highs";
import { bestBasis, isFeasible, type LinearRule, smallestConflict, steepestRay } from "./simplex";
import { Combination, Vertex } from "./vertex";

/**
 * Each method fills a row over the points, and needs the objectives still to be as they were.
 * Where the plan is unbounded, or its objective no number, all give NaN.
 */
export interface PlanSolution {
  value(into: Float64Array): Float64Array;
  level(activity: number, into: Float64Array): Float64Array;
  /** What one more unit of the rule's bound adds to the value. */
  shadowPrice(rule: number, into: Float64Array): Float64Array;
}

export interface InfeasiblePlan {
  /** The indices of rules that cannot all hold. Finding them takes a solve a rule, so it waits until they are read. */
  readonly conflict: number[];
}

/** A plan whose rules are fixed and can be met. HiGHS is asked only about an objective that no known basis fits. */
export class OpenPlan {
  /** How many objectives HiGHS has been asked about. */
  solves = 0;
  private readonly vertices: Vertex[] = [];
  private readonly byBasis = new Map<string, Vertex>();
  private readonly rays: Combination[] = [];

  constructor(
    private readonly highs: Highs,
    private readonly rules: readonly LinearRule[],
  ) {}

  /** `objectives` holds each activity's coefficient at each of `count` points. */
  solve(objectives: readonly Float64Array[], count: number): PlanSolution {
    const objective = new Float64Array(objectives.length);
    const vertices: (Vertex | undefined)[] = [];
    for (let point = 0; point < count; point++) {
      let size = 0;
      for (let activity = 0; activity < objective.length; activity++) {
        objective[activity] = objectives[activity]![point]!;
        size += Math.abs(objective[activity]!);
      }
      vertices.push(Number.isFinite(size) ? this.vertexFor(objective) : undefined);
    }
    const combine = (pick: (vertex: Vertex) => Combination, into: Float64Array): Float64Array => {
      for (let point = 0; point < count; point++) {
        const vertex = vertices[point];
        into[point] = vertex ? pick(vertex).at(objectives, point) : Number.NaN;
      }
      return into;
    };
    return {
      value: (into) => combine(({ value }) => value, into),
      shadowPrice: (rule, into) => combine(({ shadowPrices }) => shadowPrices[rule]!, into),
      level(activity, into) {
        for (let point = 0; point < count; point++)
          into[point] = vertices[point]?.levels[activity] ?? Number.NaN;
        return into;
      },
    };
  }

  /** The activities that can grow for ever, to the gain of this objective. */
  unbounded(objective: readonly number[]): number[] {
    const ray = steepestRay(this.highs, objective, this.rules);
    if (!new Combination(ray).isPositive(Float64Array.from(objective))) return [];
    return [...ray.keys()].filter((activity) => ray[activity]! > 1e-9);
  }

  private vertexFor(objective: Float64Array): Vertex | undefined {
    // The earliest that fits, so that a tie between vertices is broken alike in every pass.
    for (const vertex of this.vertices) if (vertex.isOptimalFor(objective)) return vertex;
    if (this.rays.some((ray) => ray.isPositive(objective))) return undefined;
    this.solves++;
    const basis = bestBasis(this.highs, [...objective], this.rules);
    if (!basis) {
      this.rays.push(new Combination(steepestRay(this.highs, [...objective], this.rules)));
      return undefined;
    }
    // HiGHS's tolerance is wider than ours, so near a tie it may give a basis again.
    const key = `${basis.basicActivities} ${basis.tightRules}`;
    if (!this.byBasis.has(key)) {
      this.vertices.push(new Vertex(basis, this.rules));
      this.byBasis.set(key, this.vertices.at(-1)!);
    }
    return this.byBasis.get(key);
  }
}

export function openPlan(
  highs: Highs,
  activities: number,
  rules: readonly LinearRule[],
): OpenPlan | InfeasiblePlan {
  if (isFeasible(highs, activities, rules)) return new OpenPlan(highs, rules);
  let conflict: number[] | undefined;
  return {
    get conflict(): number[] {
      conflict ??= smallestConflict(highs, activities, rules);
      return conflict;
    },
  };
}
