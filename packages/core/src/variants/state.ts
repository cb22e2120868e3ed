import { setImmediate as letOthersIn } from "node:timers/promises";
import { attempt } from "@hedgerow/parameters";
import {
  diffParameters,
  type Issue,
  type JsonObject,
  type ParameterChange,
  type ParameterDifference,
  schemaOf,
} from "@hedgerow/solver";
import { type Batch, certain } from "../rows";
import { scenarioLine, scenariosById } from "../scenarios/line";
import { carryChanges, resolveVariant } from "./follow";
import type { Variant } from "./line";
import { variantLine } from "./line";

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
  const scenarios = await scenariosById(
    core,
    variants.map(({ scenarioId }) => scenarioId),
  );
  const versions = await variantLine.latest(core, variants);
  const scenarioVersions = await scenarioLine.byNumber(
    core,
    scenarios.flatMap(({ id, latestVersion }, index) => [
      { id, number: certain(versions[index]).scenarioVersion },
      { id, number: latestVersion },
    ]),
  );
  const states = new Map<string, VariantState>();
  let busySince = performance.now();
  for (const [index, { variantId, changes }] of versions.entries()) {
    const writtenFor = certain(scenarioVersions[2 * index]);
    const baseline = certain(scenarioVersions[2 * index + 1]);
    const { value: parameters, issues } = attempt(() => resolveVariant(writtenFor, baseline, changes));
    states.set(variantId, {
      changes: carryChanges(writtenFor, baseline, changes).changes,
      parameters,
      differences: parameters
        ? diffParameters(schemaOf(baseline.model), baseline.parameters, parameters)
        : [],
      issues,
    });
    if (performance.now() - busySince < LONGEST_TURN_MS) continue;
    await letOthersIn();
    busySince = performance.now();
  }
  return asked.map(({ id }) => certain(states.get(id)));
};
