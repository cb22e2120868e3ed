import type { Database } from "@hedgerow/db";
import { briefs } from "@hedgerow/db/schema";
import { and, eq, isNull } from "drizzle-orm";
import { authorise, type Caller, type Need } from "../access/caller";
import { record } from "../activity";
import type { Core } from "../core";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Batch, one } from "../rows";
import type { Scenario } from "../scenarios/line";
import { changeScenario } from "../scenarios/lookup";

/** The team's own record of a brief. */
export type BriefLink = typeof briefs.$inferSelect;

export function urlOfBrief({ publicUrl }: Core, { token }: BriefLink): string | null {
  return token && `${publicUrl}/brief/?token=${token}`;
}

export const briefsByScenario: Batch<string, Page<BriefLink>, PageRequest> = ({ db }, scenarioIds, page) =>
  pagesByParent(db, { table: briefs, parent: "scenarioId", order: "position" }, scenarioIds, page);

export async function getBriefLink(
  caller: Caller,
  id: string,
  need: Need,
  db: Database = caller.core.db,
): Promise<BriefLink> {
  const [found] = await db.select().from(briefs).where(eq(briefs.id, id));
  return authorise(caller, found, need, "brief");
}

export function recordBrief(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  brief: BriefLink,
  deed: string,
): Promise<void> {
  const change = {
    kind: "BRIEF",
    teamId: brief.teamId,
    scenarioId: scenario.id,
    subjectId: brief.id,
  } as const;
  return record(tx, caller, change, `${deed} the brief “${brief.title}” of “${scenario.name}”`);
}

/** Forgets the token, so that the link is from then on like one that never was, for every edition. */
export async function revokeBrief(caller: Caller, id: string): Promise<BriefLink> {
  const { scenarioId } = await getBriefLink(caller, id, "edit");
  const revoke = async (tx: Database, scenario: Scenario): Promise<BriefLink> => {
    const [revoked] = await tx
      .update(briefs)
      .set({ token: null, revokedAt: new Date() })
      .where(and(eq(briefs.id, id), isNull(briefs.revokedAt)))
      .returning();
    if (revoked) await recordBrief(tx, caller, scenario, revoked, "revoked");
    return revoked ?? one(tx.select().from(briefs).where(eq(briefs.id, id)));
  };
  return changeScenario(caller, scenarioId, revoke, { evenIfArchived: true });
}
