import type { Database } from "@hedgerow/db";
import { studies } from "@hedgerow/db/schema";
import type { StudySpec } from "@hedgerow/solver/studies";
import { and, eq, isNotNull, isNull } from "drizzle-orm";
import { authorise, type Caller, type Need } from "../access/caller";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Watcher, type WorkState, watcherOf } from "../queue/work";
import { type Batch, byId, one } from "../rows";

export type Study = typeof studies.$inferSelect;

export function specOf({ spec }: Study): StudySpec {
  return spec as StudySpec;
}

export async function getStudy(caller: Caller, id: string, need: Need = "read"): Promise<Study> {
  const [study] = await caller.core.db.select().from(studies).where(eq(studies.id, id));
  return authorise(caller, study, need, "study");
}

export function updateStudy(tx: Database, id: string, values: WorkState): Promise<Study> {
  return one(tx.update(studies).set(values).where(eq(studies.id, id)).returning());
}

export const watchStudy: Watcher<Study> = watcherOf(getStudy);

export const studiesById: Batch<string, Study> = byId(studies);

interface StudyFilter extends PageRequest {
  kind?: Study["kind"] | null;
  archived?: boolean | null;
}

export const studiesByScenario: Batch<string, Page<Study>, StudyFilter> = ({ db }, scenarioIds, filter) => {
  const where = and(
    (filter.archived ? isNotNull : isNull)(studies.archivedAt),
    filter.kind ? eq(studies.kind, filter.kind) : undefined,
  );
  return pagesByParent(
    db,
    { table: studies, parent: "scenarioId", order: "position", where },
    scenarioIds,
    filter,
  );
};
