import { attempt } from "@hedgerow/parameters";
import {
  type Issue,
  type Json,
  type JsonObject,
  type ParameterChange,
  pickModel,
  resolveParameters,
} from "@hedgerow/solver";
import type { Caller } from "../access/caller";

// The API reaches the solver only through core.
export type {
  ChartHint,
  CrossCheck,
  DecidedTree,
  Diagnostics,
  Example,
  ExampleSweep,
  ExampleVariant,
  Issue,
  Json,
  JsonObject,
  Metric,
  MetricDefinition,
  Model,
  Outcome,
  ParameterChange,
  ParameterDifference,
  Series,
  Table,
  TableColumn,
} from "@hedgerow/solver";
export { CancelledError, defaultsOf, InputError, LimitError, pickModel, schemaOf } from "@hedgerow/solver";

export { type Inputs, inputsOf, modelsOf } from "./stored";

export interface ParameterCheck {
  issues: Issue[];
  parameters: JsonObject | null;
  estimatedSeconds: number | null;
}

/** Validates without storing, as a form does while the user types. */
export function checkParameters(
  caller: Caller,
  input: { model: string; parameters?: Json; changes: ParameterChange[] },
): ParameterCheck {
  const model = pickModel(caller.core.models, input.model);
  const { value, issues } = attempt(() => resolveParameters(model, input.parameters ?? {}, input.changes));
  return { issues, parameters: value, estimatedSeconds: value && model.estimateWork(value) };
}
