import { variants } from "@hedgerow/db/schema";
import { InputError, LimitError, type Model, refuseTooMuchWork } from "@hedgerow/solver";
import { MOST_VARIANTS } from "@hedgerow/solver/comparison";
import { and, eq } from "drizzle-orm";
import type { Caller, Need } from "../access/caller";
import type { Core } from "../core";
import { notFound } from "../errors";
import { isAnyOf, one, type Reader } from "../rows";
import { startRunWithin } from "../runs/start";
import type { Scenario } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { changeScenario, getScenario } from "../scenarios/lookup";
import type { Variant } from "../variants/line";
import { variantsInUse } from "../variants/lookup";
import { type ComparedDesign, type DesignState, designsOf } from "./designs";

export interface ComparisonChoice {
  scenarioId: string;
  /** The oldest that fit in a comparison, unless given. */
  variantIds?: string[] | null;
}

export interface Comparison {
  scenario: Scenario;
  model: Model;
  /** The baseline first. */
  designs: ComparedDesign[];
}

export async function chooseVariants(
  core: Reader,
  { scenarioId, variantIds }: ComparisonChoice,
): Promise<Variant[]> {
  if (!variantIds) return (await variantsInUse(core.db, scenarioId)).slice(0, MOST_VARIANTS);
  if (variantIds.length > MOST_VARIANTS) {
    throw new LimitError(
      "the variants in a comparison",
      `${variantIds.length} were given, and the limit is ${MOST_VARIANTS}.`,
    );
  }
  const rows = await core.db
    .select()
    .from(variants)
    .where(and(eq(variants.scenarioId, scenarioId), isAnyOf(variants.id, variantIds)));
  return variantIds.map((id, index) => {
    const variant = rows.find((row) => row.id === id);
    if (!variant) throw notFound("variant of this scenario");
    if (variantIds.indexOf(id) < index)
      throw InputError.at(`variantIds.${index}`, `“${variant.name}” is given twice.`);
    return variant;
  });
}

/** So that one design which may not run keeps no other from starting. */
function markTooLarge({ limits }: Core, model: Model, design: ComparedDesign): ComparedDesign {
  try {
    if (design.parameters && !design.result && design.state !== "QUEUED" && design.state !== "RUNNING")
      refuseTooMuchWork(model, design.parameters, limits.workOfRun);
    return design;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { ...design, state: "TOO_LARGE", reason: error.message };
  }
}

export async function getComparison(
  caller: Caller,
  choice: ComparisonChoice,
  need: Need = "read",
): Promise<Comparison> {
  const { core } = caller;
  const scenario = await getScenario(caller, choice.scenarioId, need);
  const { model } = await scenarioLine.read(core, scenario);
  const designs = await one(designsOf(core, [{ scenario, variants: await chooseVariants(core, choice) }]));
  return { scenario, model, designs: designs.map((design) => markTooLarge(core, model, design)) };
}

/** Starts the runs that are missing. A page may call it unasked, so what failed or was cancelled waits for `retry`. */
export async function startComparison(
  caller: Caller,
  input: ComparisonChoice & { retry?: boolean | null },
): Promise<Comparison> {
  const comparison = await getComparison(caller, input, "edit");
  const wanted: DesignState[] = input.retry ? ["NOT_STARTED", "FAILED", "CANCELLED"] : ["NOT_STARTED"];
  const missing = comparison.designs.filter(({ state }) => wanted.includes(state));
  if (missing.length === 0) return comparison;
  await changeScenario(caller, input.scenarioId, async (tx, scenario) => {
    for (const { variant } of missing) await startRunWithin(tx, caller, scenario, { variantId: variant?.id });
  });
  return getComparison(caller, input);
}
