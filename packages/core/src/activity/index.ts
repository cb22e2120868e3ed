import { randomUUID } from "node:crypto";
import { type Database, placeholders, prepared } from "@hedgerow/db";
import { activities } from "@hedgerow/db/schema";
import type { Caller } from "../access/caller";
import { announce, type Change } from "../events";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import type { Batch } from "../rows";

export type Activity = typeof activities.$inferSelect;

const insertActivity = prepared((db) =>
  db
    .insert(activities)
    .values(placeholders("id", "teamId", "kind", "scenarioId", "subjectId", "summary", "authorId")),
);

/** Puts a change in the team's feed and tells its subscribers. `summary` continues the author's name. */
export async function record(
  tx: Database,
  { userId: authorId }: Pick<Caller, "userId">,
  change: Omit<Change, "authorId">,
  summary: string,
): Promise<void> {
  const { teamId, kind, scenarioId = null, subjectId = null } = change;
  if (authorId !== null)
    await insertActivity(tx, { id: randomUUID(), teamId, kind, scenarioId, subjectId, summary, authorId });
  await announce(tx, { ...change, authorId });
}

export const activityByTeam: Batch<string, Page<Activity>, PageRequest> = ({ db }, teamIds, page) =>
  pagesByParent(db, { table: activities, parent: "teamId", order: "position" }, teamIds, page);
