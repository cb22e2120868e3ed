import { type Model, modelInCurrency, resolveParameters, schemaOf, type Table } from "../contract";
import { findParameter, type JsonObject, type Parameter, type ParameterChange } from "../parameters";
import { type Evaluation, type Point, pointKey } from "./points";
import type { MetricLabel } from "./summary";

/** What every kind of study plans from. Its changes are those on top of the study's own. */
export interface Study {
  model: Model;
  /** The parameters with the study's own changes. */
  base: JsonObject;
  pointOf(changes: ParameterChange[]): Point;
  evaluationOf(changes: ParameterChange[]): Evaluation | undefined;
}

/** What one kind of study makes of the evaluations so far. */
export interface Plan<Findings> {
  /** Every point known to be needed, evaluated or not, in the order in which to solve them. */
  needed: ParameterChange[][];
  /** About how many more will turn out to be needed. */
  further: number;
  findings(finished: boolean): Findings;
  tables(finished: boolean): Table[];
}

export function openStudy(
  model: Model,
  parameters: JsonObject,
  ownChanges: readonly ParameterChange[] = [],
  evaluated: readonly Evaluation[] = [],
): Study {
  const byKey = new Map(evaluated.map((evaluation) => [pointKey(evaluation.changes), evaluation]));
  const pointOf = (changes: ParameterChange[]): Point => [...ownChanges, ...changes];
  const base = resolveParameters(model, parameters, ownChanges);
  return {
    model: modelInCurrency(model, base),
    base,
    pointOf,
    evaluationOf: (changes) => byKey.get(pointKey(pointOf(changes))),
  };
}

/** The path must have been checked. */
export function parameterAt({ model, base }: Study, path: string): Parameter {
  return findParameter(schemaOf(model), base, path)!;
}

export function metricLabel(model: Model, key: string): MetricLabel {
  const { label, unit } = model.metrics[key]!;
  return { key, label, unit };
}

/** Technical settings and the market decide a run's draws and trees. Levers seldom do, so they change fastest. */
export function paceOf({ schema, path }: Parameter): number {
  if (schema.lever || path.startsWith("policy.")) return 2;
  return schema.advanced ? 0 : 1;
}
