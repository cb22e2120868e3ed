import { InputError, type JsonObject, type Model, resolveParameters } from "@hedgerow/solver";
import type { Reader } from "../rows";
import type { Scenario } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { layVariant } from "../variants/follow";
import type { Variant } from "../variants/line";
import { variantLine } from "../variants/line";
import { readVariant } from "../variants/lookup";

/** A scenario's baseline or one of its variants, at the latest versions unless others are named. */
export interface DesignChoice {
  variantId?: string | null;
  scenarioVersion?: number | null;
  variantVersion?: number | null;
}

export interface Design {
  model: Model;
  modelVersion: number | null;
  variant: Variant | null;
  scenarioVersion: number;
  variantVersion: number | null;
  parameters: JsonObject;
}

/** The caller must already be allowed to see the scenario. Throws an InputError if the variant no longer fits. */
export async function readDesign(reader: Reader, scenario: Scenario, choice: DesignChoice): Promise<Design> {
  const version = await scenarioLine.read(reader, scenario, choice.scenarioVersion);
  const { model, modelVersion } = version;
  const common = { model, modelVersion, scenarioVersion: version.number };
  if (!choice.variantId)
    return {
      ...common,
      variant: null,
      variantVersion: null,
      parameters: resolveParameters(model, version.parameters),
    };
  const variant = await readVariant(reader.db, scenario, choice.variantId);
  const written = await variantLine.read(reader, variant, choice.variantVersion);
  const parameters = await layVariant(reader, scenario, version, written);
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
