import { attempt } from "@hedgerow/parameters";
import {
  type Issue,
  type Json,
  type JsonObject,
  type ParameterChange,
  resolveParameters,
} from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { getModel } from "./lookup";
import { estimate } from "./stored";

export { type Template, templates } from "@hedgerow/language/templates";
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
  ModelResult,
  Outcome,
  ParameterChange,
  ParameterDifference,
  Series,
  Table,
  TableColumn,
} from "@hedgerow/solver";
export { CancelledError, defaultsOf, InputError, LimitError, schemaOf } from "@hedgerow/solver";
export {
  type ModelVersion,
  modelLine,
  modelOfVersion,
  type PinnedModel,
  type TeamModel,
  teamModelsById,
} from "./line";
export { getModel, listModels, modelsByTeam, watchModel } from "./lookup";
export { type StartingPoint, startingPointOf } from "./starting-point";
export { type Inputs, inputsOf, modelsOf } from "./stored";
export {
  createModel,
  diffModelVersions,
  restoreModelVersion,
  type SourceConflict,
  saveModel,
  setModelArchived,
} from "./versions";

export interface ParameterCheck {
  issues: Issue[];
  parameters: JsonObject | null;
  estimatedSeconds: number | null;
}

/** Validates without storing, as a form does while the user types. */
export async function checkParameters(
  caller: Caller,
  input: { model: string; modelVersion?: number | null; parameters?: Json; changes: ParameterChange[] },
): Promise<ParameterCheck> {
  const model = await getModel(caller, input.model, input.modelVersion);
  const { value, issues } = attempt(() => resolveParameters(model, input.parameters ?? {}, input.changes));
  return {
    issues,
    parameters: value,
    estimatedSeconds: value && estimate({ model, parameters: value }).seconds,
  };
}
