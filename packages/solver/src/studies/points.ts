import { stringify } from "safe-stable-stringify";
import {
  CancelledError,
  type Model,
  type ModelResult,
  refuseTooMuchWork,
  resolveParameters,
} from "../contract";
import type { JsonObject, ParameterChange } from "../parameters";

/** The changes that turn the study's parameters into one run. The study's own `changes` come first in it. */
export type Point = ParameterChange[];

export interface MetricEstimate {
  value: number | null;
  standardError?: number;
}

export interface SolvedPoint {
  changes: Point;
  metrics: Record<string, MetricEstimate>;
  /** Each outcome's value, by key. */
  outcomes: Record<string, string>;
}

export interface FailedPoint {
  changes: Point;
  error: string;
}

export type Evaluation = SolvedPoint | FailedPoint;

export type Evaluate = (values: JsonObject) => Promise<Pick<ModelResult, "metrics" | "outcomes">>;

/** Equal for equal points, whatever a store has done to the order of their keys. */
export function pointKey(point: Point): string {
  return stringify(point.map(({ path, value }) => [path, value]));
}

export function toEvaluation(changes: Point, result: Pick<ModelResult, "metrics" | "outcomes">): SolvedPoint {
  const metrics = result.metrics.map(({ key, value, standardError }) => [
    key,
    standardError === undefined ? { value } : { value, standardError },
  ]);
  const outcomes = result.outcomes.map(({ key, value }) => [key, value]);
  return { changes, metrics: Object.fromEntries(metrics), outcomes: Object.fromEntries(outcomes) };
}

/** Resolves and solves a point. Any failure becomes its `error`, except that a CancelledError is thrown on. */
export async function evaluatePoint(
  model: Model,
  parameters: JsonObject,
  point: Point,
  evaluate: Evaluate,
): Promise<Evaluation> {
  try {
    const values = resolveParameters(model, parameters, point);
    refuseTooMuchWork(model, values);
    return toEvaluation(point, await evaluate(values));
  } catch (error) {
    if (error instanceof CancelledError) throw error;
    return { changes: point, error: error instanceof Error ? error.message : String(error) };
  }
}

/** A metric's value, or null where the point is pending, failed or has none. */
export function valueAt(evaluation: Evaluation | undefined, metric: string): number | null {
  return evaluation && "metrics" in evaluation ? (evaluation.metrics[metric]?.value ?? null) : null;
}

export function errorAt(evaluation: Evaluation | undefined): { error?: string } {
  return evaluation && "error" in evaluation ? { error: evaluation.error } : {};
}
