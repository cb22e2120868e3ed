import { randomBytes } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { briefSnapshots, briefs } from "@hedgerow/db/schema";
import { upgradeParameters } from "@hedgerow/parameters";
import { InputError, schemaOf } from "@hedgerow/solver";
import { and, eq, isNull } from "drizzle-orm";
import { authorise, type Caller } from "../access/caller";
import { record } from "../activity";
import { type ComparisonChoice, getComparison } from "../comparisons/comparison";
import type { Core } from "../core";
import { AccessError } from "../errors";
import { LONGEST_BRIEF } from "../limits";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Batch, one } from "../rows";
import type { Scenario } from "../scenarios/line";
import { changeScenario } from "../scenarios/lookup";
import { cleanText } from "../text";
import { type Snapshot, takeSnapshot } from "./snapshot";

/** The team's own record of a brief. */
export type BriefLink = typeof briefs.$inferSelect;
export type Brief = Snapshot & { publishedAt: Date };

interface NewBrief extends ComparisonChoice {
  title: string;
  text?: string | null;
  byline?: string | null;
  /** The version that the author was looking at. */
  scenarioVersion?: number | null;
}

export function urlOfBrief({ publicUrl }: Core, { token }: BriefLink): string | null {
  return token && `${publicUrl}/brief/?token=${token}`;
}

export const briefsByScenario: Batch<string, Page<BriefLink>, PageRequest> = ({ db }, scenarioIds, page) =>
  pagesByParent(db, { table: briefs, parent: "scenarioId", order: "position" }, scenarioIds, page);

function recordBrief(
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

export async function publishBrief(caller: Caller, input: NewBrief): Promise<BriefLink> {
  const comparison = await getComparison(caller, input, "edit");
  const title = cleanText(input.title, { path: "title", label: "The title", longest: 200, required: true });
  const snapshot = await takeSnapshot(caller.core, comparison, {
    title,
    text: cleanText(input.text, { path: "text", label: "The text", longest: LONGEST_BRIEF }),
    byline: cleanText(input.byline, { path: "byline", label: "The byline", longest: 200 }),
  });
  return changeScenario(caller, input.scenarioId, async (tx, scenario) => {
    const { id: scenarioId, teamId, latestVersion: scenarioVersion } = scenario;
    if ([snapshot, input].some((seen) => (seen.scenarioVersion ?? scenarioVersion) !== scenarioVersion)) {
      const message = `The scenario is now at version ${scenarioVersion}. Look at the comparison again before publishing it.`;
      throw InputError.at("scenarioVersion", message);
    }
    const token = randomBytes(24).toString("base64url");
    const brief = await one(
      tx
        .insert(briefs)
        .values({ teamId, scenarioId, scenarioVersion, title, token, authorId: caller.userId })
        .returning(),
    );
    await tx.insert(briefSnapshots).values({ briefId: brief.id, content: snapshot });
    await recordBrief(tx, caller, scenario, brief, "published");
    return brief;
  });
}

/** Forgets the token, so that the link is from then on like one that never was. */
export async function revokeBrief(caller: Caller, id: string): Promise<BriefLink> {
  const [found] = await caller.core.db.select().from(briefs).where(eq(briefs.id, id));
  const { scenarioId } = authorise(caller, found, "edit", "brief");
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

/** Needs no caller: the token is the permission. */
export async function readBrief({ db, models }: Core, token: string): Promise<Brief> {
  const [found] = await db
    .select({ content: briefSnapshots.content, publishedAt: briefs.createdAt })
    .from(briefs)
    .innerJoin(briefSnapshots, eq(briefSnapshots.briefId, briefs.id))
    .where(eq(briefs.token, token));
  if (!found)
    throw new AccessError("NOT_FOUND", "There is no brief at this link. It may have been withdrawn.");
  const snapshot = found.content as Snapshot;
  // So that a reader can solve the designs again with today's model.
  const model = models.find(({ id }) => id === snapshot.model.name);
  const designs = snapshot.designs.map((design) =>
    model ? { ...design, parameters: upgradeParameters(schemaOf(model), design.parameters) } : design,
  );
  return { ...snapshot, designs, publishedAt: found.publishedAt };
}
