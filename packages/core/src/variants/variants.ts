import type { Database } from "@hedgerow/db";
import { variants, variantVersions } from "@hedgerow/db/schema";
import { type ParameterChange, resolveParameters } from "@hedgerow/solver";
import { eq } from "drizzle-orm";
import type { Caller } from "../access/caller";
import { record } from "../activity";
import { one } from "../rows";
import { changeScenario, modelOf, readVersion, type Scenario } from "../scenarios/lookup";
import { cleanDescription, cleanMessage, cleanName } from "../text";
import { changeVariant, type Variant, variantsInUse } from "./lookup";

export function recordVariant(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  variantId: string,
  deed: string,
): Promise<void> {
  const change = {
    kind: "VARIANT",
    teamId: scenario.teamId,
    scenarioId: scenario.id,
    subjectId: variantId,
  } as const;
  return record(tx, caller, change, `${deed} in “${scenario.name}”`);
}

/** The first colour that no variant in use has, so that those compared stay apart. */
async function freeColour(tx: Database, scenarioId: string, preferred = 1): Promise<number> {
  const inUse = await variantsInUse(tx, scenarioId);
  const taken = new Set(inUse.map(({ colour }) => colour));
  let colour = taken.has(preferred) ? 1 : preferred;
  while (taken.has(colour)) colour++;
  return colour;
}

export interface NewVariant {
  name: string;
  description?: string | null;
  changes: ParameterChange[];
  message?: string | null;
  /** The scenario version that the changes were written for. The latest unless given. */
  scenarioVersion?: number | null;
}

/** Stores a variant without validating its changes. Call it inside `changeScenario`, or on a new scenario. */
export async function insertVariant(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  input: NewVariant,
): Promise<Variant> {
  const labels = { name: cleanName(input.name), description: cleanDescription(input.description) };
  const colour = await freeColour(tx, scenario.id);
  const variant = await one(
    tx
      .insert(variants)
      .values({ scenarioId: scenario.id, colour, latestVersion: 1, ...labels })
      .returning(),
  );
  await tx.insert(variantVersions).values({
    variantId: variant.id,
    number: 1,
    changes: input.changes,
    scenarioVersion: input.scenarioVersion ?? scenario.latestVersion,
    message: cleanMessage(input.message) || "Created",
    authorId: caller.userId,
  });
  await recordVariant(tx, caller, scenario, variant.id, `added the variant “${variant.name}”`);
  return variant;
}

export function createVariant(caller: Caller, input: NewVariant & { scenarioId: string }): Promise<Variant> {
  return changeScenario(caller, input.scenarioId, async (tx, scenario) => {
    const { parameters } = await readVersion(tx, scenario, input.scenarioVersion ?? undefined);
    resolveParameters(modelOf(caller.core, scenario), parameters, input.changes);
    return insertVariant(tx, caller, scenario, input);
  });
}

function update(tx: Database, id: string, values: Partial<Variant>): Promise<Variant> {
  return one(tx.update(variants).set(values).where(eq(variants.id, id)).returning());
}

export function updateVariant(
  caller: Caller,
  input: { variantId: string; name?: string | null; description?: string | null },
): Promise<Variant> {
  return changeVariant(caller, input.variantId, async (tx, scenario, variant) => {
    const name = cleanName(input.name ?? variant.name);
    const deed =
      name === variant.name ? `edited the details of “${name}”` : `renamed “${variant.name}” to “${name}”`;
    await recordVariant(tx, caller, scenario, variant.id, deed);
    return update(tx, variant.id, {
      name,
      description: cleanDescription(input.description ?? variant.description),
    });
  });
}

export async function setArchivedWithin(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  variant: Variant,
  archived: boolean,
): Promise<Variant> {
  if (archived === (variant.archivedAt !== null)) return variant;
  await recordVariant(
    tx,
    caller,
    scenario,
    variant.id,
    `${archived ? "archived" : "brought back"} “${variant.name}”`,
  );
  if (archived) return update(tx, variant.id, { archivedAt: new Date() });
  return update(tx, variant.id, {
    archivedAt: null,
    colour: await freeColour(tx, scenario.id, variant.colour),
  });
}

export function setVariantArchived(caller: Caller, id: string, archived: boolean): Promise<Variant> {
  return changeVariant(
    caller,
    id,
    (tx, scenario, variant) => setArchivedWithin(tx, caller, scenario, variant, archived),
    {
      evenIfArchived: true,
    },
  );
}
