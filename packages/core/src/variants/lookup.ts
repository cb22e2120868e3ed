import type { Database } from "@hedgerow/db";
import { scenarios, variants } from "@hedgerow/db/schema";
import { and, eq, isNotNull, isNull } from "drizzle-orm";
import { authorise, type Caller, type Need } from "../access/caller";
import { notFound } from "../errors";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Batch, groupedBy, isAnyOf, one } from "../rows";
import type { Scenario } from "../scenarios/line";
import { changeScenario } from "../scenarios/lookup";
import type { Variant } from "./line";
import { variantLine } from "./line";

export async function getVariant(caller: Caller, id: string, need: Need = "read"): Promise<Variant> {
  const [found] = await caller.core.db
    .select({ variant: variants, teamId: scenarios.teamId })
    .from(variants)
    .innerJoin(scenarios, eq(scenarios.id, variants.scenarioId))
    .where(eq(variants.id, id));
  return authorise(caller, found, need, "variant").variant;
}

export async function readVariant(db: Database, scenario: Scenario, id: string): Promise<Variant> {
  const [variant] = await db
    .select()
    .from(variants)
    .where(and(eq(variants.id, id), eq(variants.scenarioId, scenario.id)));
  if (!variant) throw notFound("variant of this scenario");
  return variant;
}

/** All that are not archived, the oldest first. */
export const variantsInUseByScenario = async (
  { db }: { db: Database },
  scenarioIds: readonly string[],
): Promise<Variant[][]> => {
  const inUse = and(isAnyOf(variants.scenarioId, scenarioIds), isNull(variants.archivedAt));
  return groupedBy(
    scenarioIds,
    await db.select().from(variants).where(inUse).orderBy(variants.position),
    (row) => row.scenarioId,
  );
};

export function variantsInUse(db: Database, scenarioId: string): Promise<Variant[]> {
  return one(variantsInUseByScenario({ db }, [scenarioId]));
}

/** Changes a variant in its scenario's turn. */
export async function changeVariant<Value>(
  caller: Caller,
  id: string,
  change: (tx: Database, scenario: Scenario, variant: Variant) => Promise<Value>,
  { evenIfArchived = false } = {},
): Promise<Value> {
  const { scenarioId } = await getVariant(caller, id, "edit");
  return changeScenario(caller, scenarioId, async (tx, scenario) => {
    const variant = await readVariant(tx, scenario, id);
    if (!evenIfArchived) variantLine.refuseArchived(variant);
    return change(tx, scenario, variant);
  });
}

export const variantsByScenario: Batch<string, Page<Variant>, PageRequest & { archived?: boolean | null }> = (
  { db },
  scenarioIds,
  filter,
) => {
  const where = (filter.archived ? isNotNull : isNull)(variants.archivedAt);
  const list = {
    table: variants,
    parent: "scenarioId",
    order: "position",
    oldestFirst: true,
    where,
  } as const;
  return pagesByParent(db, list, scenarioIds, filter);
};
