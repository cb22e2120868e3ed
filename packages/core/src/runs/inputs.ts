import type { Database } from "@hedgerow/db";
import { InputError, type JsonObject, type Model, resolveParameters } from "@hedgerow/solver";
import type { Core } from "../core";
import { modelOf, readVersion, type Scenario } from "../scenarios/lookup";
import { readVariant, readVariantVersion, type Variant } from "../variants/lookup";
import { layVariant } from "../variants/versions";

/** A scenario's baseline or one of its variants, at the latest versions unless others are named. */
export interface DesignChoice {
  variantId?: string | null;
  scenarioVersion?: number | null;
  variantVersion?: number | null;
}

export interface Design {
  model: Model;
  variant: Variant | null;
  scenarioVersion: number;
  variantVersion: number | null;
  parameters: JsonObject;
}

/** The caller must already be allowed to see the scenario. Throws an InputError if the variant no longer fits. */
export async function readDesign(
  core: Core,
  db: Database,
  scenario: Scenario,
  choice: DesignChoice,
): Promise<Design> {
  const model = modelOf(core, scenario);
  const version = await readVersion(db, scenario, choice.scenarioVersion ?? undefined);
  const common = { model, scenarioVersion: version.number };
  if (!choice.variantId) {
    return {
      ...common,
      variant: null,
      variantVersion: null,
      parameters: resolveParameters(model, version.parameters),
    };
  }
  const variant = await readVariant(db, scenario, choice.variantId);
  const written = await readVariantVersion(db, variant, choice.variantVersion ?? undefined);
  const parameters = await layVariant(db, model, scenario, version, written);
  return { ...common, variant, variantVersion: written.number, parameters };
}

export function withCrossCheck(
  model: Model,
  parameters: JsonObject,
  key: string | null | undefined,
): JsonObject {
  if (!key) return parameters;
  const offered = model.crossChecks?.(parameters) ?? [];
  const check = offered.find((candidate) => candidate.key === key);
  if (check) return resolveParameters(model, parameters, check.changes);
  const known = offered.map((candidate) => candidate.key).join(", ") || "none";
  throw InputError.at("crossCheck", `These parameters have no cross-check "${key}". They have: ${known}.`);
}
