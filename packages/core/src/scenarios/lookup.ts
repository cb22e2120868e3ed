import { type Database, prepared } from "@hedgerow/db";
import { scenarios } from "@hedgerow/db/schema";
import { and, arrayContains, eq, ilike, isNotNull, isNull, or, sql } from "drizzle-orm";
import { authorise, type Caller, type Need } from "../access/caller";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Batch, groupedBy, isAnyOf, rowsBy } from "../rows";
import type { Scenario } from "./line";
import { scenarioLine } from "./line";

const findScenarios = rowsBy(scenarios, scenarios.id);
const lockScenario = prepared((db) =>
  db
    .select()
    .from(scenarios)
    .where(eq(scenarios.id, sql.placeholder("id")))
    .for("no key update"),
);

export async function getScenario(caller: Caller, id: string, need: Need = "read"): Promise<Scenario> {
  const [scenario] = await findScenarios(caller.core.db, [id]);
  return authorise(caller, scenario, need, "scenario");
}

/**
 * Changes a scenario, or anything of it, in one transaction. Changes take turns on the scenario's row,
 * which keeps its versions gapless and lets no run see half a save.
 */
export function changeScenario<Value>(
  caller: Caller,
  id: string,
  change: (tx: Database, scenario: Scenario) => Promise<Value>,
  { evenIfArchived = false } = {},
): Promise<Value> {
  return caller.core.db.transaction(async (tx) => {
    const [found] = await lockScenario(tx, { id });
    const scenario = authorise(caller, found, "edit", "scenario");
    if (!evenIfArchived) scenarioLine.refuseArchived(scenario);
    return change(tx, scenario);
  });
}

export interface ScenarioFilter extends PageRequest {
  search?: string | null;
  tags?: string[] | null;
  model?: string | null;
  archived?: boolean | null;
}

export const scenariosByTeam: Batch<string, Page<Scenario>, ScenarioFilter> = ({ db }, teamIds, filter) => {
  const searched = [
    scenarios.name,
    scenarios.description,
    scenarios.model,
    sql`array_to_string(${scenarios.tags}, ' ')`,
  ];
  const words = (filter.search ?? "").split(/\s+/).filter(Boolean).slice(0, 20);
  const where = and(
    (filter.archived ? isNotNull : isNull)(scenarios.archivedAt),
    filter.model ? eq(scenarios.model, filter.model) : undefined,
    filter.tags?.length
      ? arrayContains(
          scenarios.tags,
          filter.tags.map((tag) => tag.toLowerCase()),
        )
      : undefined,
    ...words.map((word) =>
      or(...searched.map((text) => ilike(text, `%${word.replace(/[\\%_]/g, "\\$&")}%`))),
    ),
  );
  return pagesByParent(db, { table: scenarios, parent: "teamId", order: "position", where }, teamIds, filter);
};

export const tagsByTeam: Batch<string, string[]> = async ({ db }, teamIds) => {
  const rows = await db
    .selectDistinct({ teamId: scenarios.teamId, tag: sql<string>`unnest(${scenarios.tags})` })
    .from(scenarios)
    .where(and(isAnyOf(scenarios.teamId, teamIds), isNull(scenarios.archivedAt)));
  return groupedBy(teamIds, rows, (row) => row.teamId).map((group) => group.map(({ tag }) => tag).sort());
};

/** For a reference that outlasts a deletion. */
export const scenariosIfAny: Batch<string, Scenario | null> = async ({ db }, ids) => {
  const found = await findScenarios(db, ids);
  return ids.map((id) => found.find((scenario) => scenario.id === id) ?? null);
};
