import type { Database } from "@hedgerow/db";
import { variants, variantVersions } from "@hedgerow/db/schema";
import {
  applyChanges,
  changesBetween,
  diffParameters,
  findParameter,
  type JsonObject,
  type Model,
  type ParameterChange,
  type ParameterDifference,
  schemaOf,
} from "@hedgerow/solver";
import { eq } from "drizzle-orm";
import type { Caller } from "../access/caller";
import { one } from "../rows";
import {
  modelOf,
  readVersion,
  type Scenario,
  type ScenarioVersion,
  scenariosById,
} from "../scenarios/lookup";
import type { EditConflict } from "../scenarios/merge";
import { checkBaseVersion, type Save, saveWithin } from "../scenarios/versions";
import { cleanMessage } from "../text";
import { followChanges, resolveVariant } from "./follow";
import { changeVariant, readVariantVersion, type Variant, type VariantVersion } from "./lookup";
import { mergeVariantSave } from "./merge";
import { recordVariant, setArchivedWithin } from "./variants";

type Written = Pick<VariantVersion, "changes" | "scenarioVersion">;

/** The full parameters of a variant's changes over a version of its scenario. */
export async function layVariant(
  db: Database,
  model: Model,
  scenario: Scenario,
  version: ScenarioVersion,
  { changes, scenarioVersion }: Written,
): Promise<JsonObject> {
  const writtenFor =
    scenarioVersion === version.number ? version : await readVersion(db, scenario, scenarioVersion);
  return resolveVariant(model, writtenFor.parameters, version.parameters, changes);
}

/** Call it inside `changeVariant`, with changes that have been validated. */
export async function appendVariantVersion(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  variant: Variant,
  { changes, scenarioVersion, message }: Written & { message: string },
): Promise<VariantVersion> {
  const number = variant.latestVersion + 1;
  await tx.update(variants).set({ latestVersion: number }).where(eq(variants.id, variant.id));
  await recordVariant(tx, caller, scenario, variant.id, `saved version ${number} of “${variant.name}”`);
  const values = {
    variantId: variant.id,
    number,
    changes,
    scenarioVersion,
    message,
    authorId: caller.userId,
  };
  return one(tx.insert(variantVersions).values(values).returning());
}

/** `changes` is the variant's whole new set. */
export function saveVariant(
  caller: Caller,
  input: Save & { variantId: string; scenarioVersion?: number | null },
): Promise<VariantVersion | EditConflict> {
  return changeVariant(caller, input.variantId, async (tx, scenario, variant) => {
    checkBaseVersion(input.baseVersion, variant.latestVersion);
    const model = modelOf(caller.core, scenario);
    const latest = await readVersion(tx, scenario);
    const written = { changes: input.changes, scenarioVersion: input.scenarioVersion ?? latest.number };
    await layVariant(tx, model, scenario, latest, written);

    const follow = async ({ changes, scenarioVersion }: Written): Promise<ParameterChange[]> =>
      followChanges((await readVersion(tx, scenario, scenarioVersion)).parameters, latest.parameters, changes)
        .changes;
    const yours = await follow(written);
    const merge =
      input.baseVersion === variant.latestVersion
        ? { merged: yours }
        : mergeVariantSave(model, latest.parameters, {
            base: await follow(await readVariantVersion(tx, variant, input.baseVersion)),
            theirs: await follow(await readVariantVersion(tx, variant)),
            yours,
          });
    if (!("merged" in merge)) return { ...merge, latestVersion: variant.latestVersion };
    const version = {
      changes: merge.merged,
      scenarioVersion: latest.number,
      message: cleanMessage(input.message),
    };
    return appendVariantVersion(tx, caller, scenario, variant, version);
  });
}

export function restoreVariantVersion(
  caller: Caller,
  input: { variantId: string; number: number; message?: string | null },
): Promise<VariantVersion> {
  return changeVariant(caller, input.variantId, async (tx, scenario, variant) => {
    const earlier = await readVariantVersion(tx, variant, input.number);
    await layVariant(tx, modelOf(caller.core, scenario), scenario, await readVersion(tx, scenario), earlier);
    const message = cleanMessage(input.message) || `Restored version ${input.number}`;
    return appendVariantVersion(tx, caller, scenario, variant, { ...earlier, message });
  });
}

/** Saves a variant's changes into its scenario, and archives the variant, which no longer differs. */
export function promoteVariant(
  caller: Caller,
  input: { variantId: string; baseVersion?: number | null; message?: string | null },
): Promise<ScenarioVersion | EditConflict> {
  return changeVariant(caller, input.variantId, async (tx, scenario, variant) => {
    const model = modelOf(caller.core, scenario);
    const base = await readVersion(tx, scenario, input.baseVersion ?? undefined);
    const promoted = await layVariant(tx, model, scenario, base, await readVariantVersion(tx, variant));
    const saved = await saveWithin(tx, caller, scenario, {
      baseVersion: base.number,
      changes: changesBetween(schemaOf(model), base.parameters, promoted),
      message: input.message || `Promoted the variant “${variant.name}”`,
    });
    if (!("conflicts" in saved)) await setArchivedWithin(tx, caller, scenario, variant, true);
    return saved;
  });
}

/** How two versions of a variant differ in effect, the scenario's own changes left aside. */
export async function diffVariantVersions(
  { core }: Caller,
  variant: Variant,
  from: number,
  to = variant.latestVersion,
): Promise<ParameterDifference[]> {
  const scenario = await one(scenariosById(core, [variant.scenarioId]));
  const schema = schemaOf(modelOf(core, scenario));
  const [before, after] = await Promise.all([
    readVariantVersion(core.db, variant, from),
    readVariantVersion(core.db, variant, to),
  ]);
  const { parameters: common } = await readVersion(
    core.db,
    scenario,
    Math.max(before.scenarioVersion, after.scenarioVersion),
  );
  const effect = async ({ changes, scenarioVersion }: Written): Promise<JsonObject> => {
    const { parameters: writtenFor } = await readVersion(core.db, scenario, scenarioVersion);
    // An old change may name what the scenario has since dropped, and then it has no effect to show.
    return followChanges(writtenFor, common, changes).changes.reduce(
      (values, change) =>
        findParameter(schema, values, change.path) ? applyChanges(schema, values, [change]) : values,
      common,
    );
  };
  return diffParameters(schema, await effect(before), await effect(after));
}
