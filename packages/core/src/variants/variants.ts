import type { Database } from "@hedgerow/db";
import { type ParameterChange, resolveParameters } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { within } from "../rows";
import type { Scenario } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { changeScenario } from "../scenarios/lookup";
import { cleanDescription, cleanName } from "../text";
import { type Labels, relabelWithin } from "../versions/labels";
import type { Variant } from "./line";
import { variantLine } from "./line";
import { changeVariant, variantsInUse } from "./lookup";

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
  const { changes, message } = input;
  const labels = { name: cleanName(input.name), description: cleanDescription(input.description) };
  const head = { scenarioId: scenario.id, colour: await freeColour(tx, scenario.id), ...labels };
  const first = { changes, scenarioVersion: input.scenarioVersion ?? scenario.latestVersion, message };
  return variantLine.begin({ tx, caller }, head, first, `added the variant “${labels.name}”`);
}

export function createVariant(caller: Caller, input: NewVariant & { scenarioId: string }): Promise<Variant> {
  return changeScenario(caller, input.scenarioId, async (tx, scenario) => {
    const { model, parameters } = await scenarioLine.read(
      within(caller, tx),
      scenario,
      input.scenarioVersion,
    );
    resolveParameters(model, parameters, input.changes);
    return insertVariant(tx, caller, scenario, input);
  });
}

export function updateVariant(
  caller: Caller,
  input: Labels & { variantId: string; base?: Labels | null },
): Promise<Variant> {
  return changeVariant(caller, input.variantId, async (tx, scenario, variant) => {
    const edit = await relabelWithin(tx, { scenarioId: scenario.id, variantId: variant.id }, variant, input);
    return variantLine.update({ tx, caller }, variant, ...edit);
  });
}

export function setVariantArchived(caller: Caller, id: string, archived: boolean): Promise<Variant> {
  const change = async (tx: Database, scenario: Scenario, variant: Variant): Promise<Variant> => {
    const colour = archived ? variant.colour : await freeColour(tx, scenario.id, variant.colour);
    return variantLine.setArchived({ tx, caller }, variant, archived, { colour });
  };
  return changeVariant(caller, id, change, { evenIfArchived: true });
}
