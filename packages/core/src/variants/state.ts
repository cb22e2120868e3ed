import {
  diffParameters,
  type Issue,
  type JsonObject,
  type ParameterChange,
  type ParameterDifference,
  schemaOf,
} from "@hedgerow/solver";
import { attempt } from "../models";
import { type Batch, certain } from "../rows";
import { modelOf, scenariosById, scenarioVersionsByNumber } from "../scenarios/lookup";
import { followChanges, resolveVariant } from "./follow";
import { type Variant, variantVersionsByNumber } from "./lookup";

/** A variant's latest version over its scenario's latest version. */
export interface VariantState {
  changes: ParameterChange[];
  /** Null while there are issues. */
  parameters: JsonObject | null;
  /** From the baseline. */
  differences: ParameterDifference[];
  issues: Issue[];
}

export const variantStates: Batch<Variant, VariantState> = async (core, variants) => {
  const [scenarios, versions] = await Promise.all([
    scenariosById(
      core,
      variants.map(({ scenarioId }) => scenarioId),
    ),
    variantVersionsByNumber(
      core,
      variants.map(({ id, latestVersion }) => ({ id, number: latestVersion })),
    ),
  ]);
  const scenarioVersions = await scenarioVersionsByNumber(
    core,
    scenarios.flatMap(({ id, latestVersion }, index) => [
      { id, number: certain(versions[index]).scenarioVersion },
      { id, number: latestVersion },
    ]),
  );
  return versions.map(({ changes }, index) => {
    const model = modelOf(core, certain(scenarios[index]));
    const writtenFor = certain(scenarioVersions[2 * index]).parameters;
    const baseline = certain(scenarioVersions[2 * index + 1]).parameters;
    const { value: parameters, issues } = attempt(() => resolveVariant(model, writtenFor, baseline, changes));
    return {
      changes: followChanges(writtenFor, baseline, changes).changes,
      parameters,
      differences: parameters ? diffParameters(schemaOf(model), baseline, parameters) : [],
      issues,
    };
  });
};
