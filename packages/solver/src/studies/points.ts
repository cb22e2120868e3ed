import { stringify } from "safe-stable-stringify";
import type { Result } from "../comparison/differences";
import {
  CancelledError,
  type Model,
  type ModelResult,
  refuseTooMuchWork,
  resolveParameters,
  type Samples,
} from "../contract";
import type { JsonObject, ParameterChange } from "../parameters";
import type { SupplySlice, SupplySums } from "../population";
import { inBatches } from "./batches";

/** The changes that turn the study's parameters into one run. The study's own `changes` come first in it. */
export type Point = ParameterChange[];

export interface MetricEstimate {
  value: number | null;
  standardError?: number;
  methodError?: number;
}

export interface SolvedPoint {
  changes: Point;
  metrics: Record<string, MetricEstimate>;
  /** Each outcome's value, by key. */
  outcomes: Record<string, string>;
  /** Of a simulated model: what a paired interval needs, as deviations of a few batches of paths from the mean. */
  samples?: Samples;
  /** Of a supply curve's point, in place of metrics. */
  supply?: SupplySums;
}

export interface FailedPoint {
  changes: Point;
  error: string;
}

export type Evaluation = SolvedPoint | FailedPoint;

type Figures = Pick<ModelResult, "metrics" | "outcomes" | "samples"> & Pick<SolvedPoint, "supply">;

/** With a `slice`, it is `solveSupply` that is asked for. */
export type Evaluate = (values: JsonObject, slice?: SupplySlice) => Promise<Figures>;

/** No parameter's path has brackets. */
const SLICE = "(slice)";

/** A supply curve's point names no run but a slice of the investors, in a last change that sets no parameter. */
export function slicePoint(slice: SupplySlice): Point {
  return [{ path: SLICE, value: slice }];
}

export function openPoint(point: Point): { changes: ParameterChange[]; slice?: SupplySlice } {
  const last = point.at(-1);
  return last?.path === SLICE
    ? { changes: point.slice(0, -1), slice: last.value as SupplySlice }
    : { changes: point };
}

/** Equal for equal points, whatever a store has done to the order of their keys. */
export function pointKey(point: Point): string {
  return stringify(point.map(({ path, value }) => [path, value]));
}

export function toEvaluation(changes: Point, result: Figures): SolvedPoint {
  const metrics = result.metrics.map(({ key, value, standardError, methodError }) => [
    key,
    {
      value,
      ...(standardError !== undefined && { standardError }),
      ...(methodError !== undefined && { methodError }),
    },
  ]);
  const outcomes = result.outcomes.map(({ key, value }) => [key, value]);
  return {
    changes,
    metrics: Object.fromEntries(metrics),
    outcomes: Object.fromEntries(outcomes),
    ...(result.samples && { samples: inBatches(result.samples) }),
    ...(result.supply && { supply: result.supply }),
  };
}

/** A point in the form that comparisons read. */
export function resultAt({ metrics, samples }: SolvedPoint, approximate: boolean): Result {
  const listed = Object.entries(metrics).map(([key, estimate]) => ({ key, ...estimate }));
  return { metrics: listed, samples, approximate };
}

/** Resolves and solves a point. Any failure becomes its `error`, except that a CancelledError is thrown on. */
export async function evaluatePoint(
  model: Model,
  parameters: JsonObject,
  point: Point,
  evaluate: Evaluate,
): Promise<Evaluation> {
  try {
    const { changes, slice } = openPoint(point);
    const values = resolveParameters(model, parameters, changes);
    refuseTooMuchWork(model, values);
    return toEvaluation(point, await evaluate(values, slice));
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
