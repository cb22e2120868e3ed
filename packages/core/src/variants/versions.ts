import {
  applyKnownChanges,
  changesBetween,
  diffParameters,
  isWithin,
  type Json,
  mergeVariantSave,
  type ParameterChange,
  type ParameterDifference,
} from "@hedgerow/parameters";
import { schemaOf } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { rulesOf } from "../models/stored";
import { one, within } from "../rows";
import type { ScenarioVersion } from "../scenarios/line";
import { scenarioLine, scenariosById } from "../scenarios/line";
import {
  type ChangesSave,
  type EditConflict,
  type Refusal,
  saveWithin,
  withAuthors,
} from "../scenarios/versions";
import { followVariant, layVariant } from "./follow";
import { type Variant, type VariantVersion, variantLine, type Written } from "./line";
import { changeVariant } from "./lookup";

/** `changes` is the variant's whole new set. */
export function saveVariant(
  caller: Caller,
  input: ChangesSave & { variantId: string; scenarioVersion?: number | null },
): Promise<VariantVersion | EditConflict> {
  return changeVariant(caller, input.variantId, (tx, scenario, variant) =>
    variantLine.save<Refusal>({ tx, caller }, variant, input, async (base, since) => {
      const reader = within(caller, tx);
      const latest = await scenarioLine.read(reader, scenario);
      const written = { changes: input.changes, scenarioVersion: input.scenarioVersion ?? latest.number };
      await layVariant(reader, scenario, latest, written);
      const follow = async (version: Written): Promise<ParameterChange[]> =>
        (await followVariant(reader, scenario, latest, version)).changes;
      const [yours, theirs] = [await follow(written), since.at(-1)];
      const sides = theirs && { base: await follow(base), theirs: await follow(theirs), yours };
      const merge = sides
        ? mergeVariantSave(rulesOf(latest.model), latest.parameters, sides)
        : { merged: yours };
      if ("merged" in merge) return { merged: { changes: merge.merged, scenarioVersion: latest.number } };
      return withAuthors(merge, [base, ...since], ({ changes }, path) =>
        changes.filter((change) => isWithin(change.path, path)).map(({ value }) => value),
      );
    }),
  );
}

export function restoreVariantVersion(
  caller: Caller,
  input: { variantId: string; number: number; message?: string | null },
): Promise<VariantVersion> {
  return changeVariant(caller, input.variantId, (tx, scenario, variant) =>
    variantLine.restore({ tx, caller }, variant, input, async (earlier) => {
      const reader = within(caller, tx);
      await layVariant(reader, scenario, await scenarioLine.read(reader, scenario), earlier);
    }),
  );
}

/** Saves a variant's changes into its scenario, and archives the variant, which no longer differs. */
export function promoteVariant(
  caller: Caller,
  input: { variantId: string; baseVersion?: number | null; message?: string | null },
): Promise<ScenarioVersion | EditConflict> {
  return changeVariant(caller, input.variantId, async (tx, scenario, variant) => {
    const reader = within(caller, tx);
    const base = await scenarioLine.read(reader, scenario, input.baseVersion);
    const promoted = await layVariant(reader, scenario, base, await variantLine.read(reader, variant));
    const saved = await saveWithin(tx, caller, scenario, {
      baseVersion: base.number,
      changes: changesBetween(schemaOf(base.model), base.parameters, promoted),
      message: input.message || `Promoted the variant “${variant.name}”`,
    });
    if (!("conflicts" in saved)) await variantLine.setArchived({ tx, caller }, variant, true);
    return saved;
  });
}

/** How two versions of a variant differ in effect, the scenario's own changes left aside. */
export async function diffVariantVersions(
  { core }: Caller,
  variant: Variant,
  from: number,
  to?: number | null,
): Promise<ParameterDifference[]> {
  const scenario = await one(scenariosById(core, [variant.scenarioId]));
  const before = await variantLine.read(core, variant, from);
  const after = await variantLine.read(core, variant, to);
  const common = await scenarioLine.read(
    core,
    scenario,
    Math.max(before.scenarioVersion, after.scenarioVersion),
  );
  const schema = schemaOf(common.model);
  // An old change may name what the scenario has since dropped, and then it has no effect to show.
  const effect = async (written: Written): Promise<Json> =>
    applyKnownChanges(
      schema,
      common.parameters,
      (await followVariant(core, scenario, common, written)).changes,
    );
  return diffParameters(schema, await effect(before), await effect(after));
}
