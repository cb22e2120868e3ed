import type { Database } from "@hedgerow/db";
import { activities } from "@hedgerow/db/schema";
import type { Caller } from "../access/caller";
import { announce, type Change } from "../events";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import type { Batch } from "../rows";

export type Activity = typeof activities.$inferSelect;

/** Puts a change in the team's feed and tells its subscribers. `summary` continues the author's name. */
export async function record(
  tx: Database,
  { userId: authorId }: Pick<Caller, "userId">,
  change: Omit<Change, "authorId">,
  summary: string,
): Promise<void> {
  if (authorId !== null) await tx.insert(activities).values({ ...change, authorId, summary });
  await announce(tx, { ...change, authorId });
}

export const activityByTeam: Batch<string, Page<Activity>, PageRequest> = ({ db }, teamIds, page) =>
  pagesByParent(db, { table: activities, parent: "teamId", order: "position" }, teamIds, page);
