import { setImmediate as letOthersIn } from "node:timers/promises";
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

/** Validating against a large given tree takes a while, and other requests must not wait for all of it. */
const LONGEST_TURN_MS = 20;

/** A variant's latest version over its scenario's latest version. */
export interface VariantState {
  changes: ParameterChange[];
  /** Null while there are issues. */
  parameters: JsonObject | null;
  /** From the baseline. */
  differences: ParameterDifference[];
  issues: Issue[];
}

export const variantStates: Batch<Variant, VariantState> = async (core, asked) => {
  // Each field of a variant asks for itself.
  const variants = [...new Map(asked.map((variant) => [variant.id, variant])).values()];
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
  const states = new Map<string, VariantState>();
  let busySince = performance.now();
  for (const [index, { variantId, changes }] of versions.entries()) {
    const model = modelOf(core, certain(scenarios[index]));
    const writtenFor = certain(scenarioVersions[2 * index]).parameters;
    const baseline = certain(scenarioVersions[2 * index + 1]).parameters;
    const { value: parameters, issues } = attempt(() => resolveVariant(model, writtenFor, baseline, changes));
    states.set(variantId, {
      changes: followChanges(writtenFor, baseline, changes).changes,
      parameters,
      differences: parameters ? diffParameters(schemaOf(model), baseline, parameters) : [],
      issues,
    });
    if (performance.now() - busySince < LONGEST_TURN_MS) continue;
    await letOthersIn();
    busySince = performance.now();
  }
  return asked.map(({ id }) => certain(states.get(id)));
};
