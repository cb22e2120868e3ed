import { randomUUID } from "node:crypto";
import { members, presences, scenarios, users } from "@hedgerow/db/schema";
import { and, eq, not, sql } from "drizzle-orm";
import type { UserCaller } from "../access/caller";
import type { User } from "../accounts/users";
import { announce, type Change } from "../events";
import { HEARTBEAT_MS, type Notice, watchChanges } from "../live/watch";
import { type Batch, groupedBy, isAnyOf } from "../rows";
import type { Scenario } from "../scenarios/line";
import { getScenario } from "../scenarios/lookup";

const isFresh = sql`${presences.seenAt} > now() - make_interval(secs => ${(3 * HEARTBEAT_MS) / 1000})`;

export const presentUsersByScenario: Batch<string, User[]> = async ({ db }, scenarioIds) => {
  const rows = await db
    .selectDistinct({ scenarioId: presences.scenarioId, user: users })
    .from(presences)
    .innerJoin(users, eq(users.id, presences.userId))
    .innerJoin(scenarios, eq(scenarios.id, presences.scenarioId))
    .innerJoin(members, and(eq(members.teamId, scenarios.teamId), eq(members.userId, users.id)))
    .where(and(isAnyOf(presences.scenarioId, scenarioIds), isFresh))
    .orderBy(users.name);
  return groupedBy(scenarioIds, rows, (row) => row.scenarioId).map((group) => group.map(({ user }) => user));
};

async function* attend(
  caller: UserCaller,
  { id: scenarioId, teamId, model }: Scenario,
  signal: AbortSignal,
): AsyncGenerator<Notice> {
  const { db, log } = caller.core;
  const id = randomUUID();
  const tellOthers = (): Promise<void> => announce(db, { kind: "PRESENCE", teamId, scenarioId });
  const renew = async (): Promise<void> => {
    await db
      .insert(presences)
      .values({ id, scenarioId, userId: caller.userId })
      .onConflictDoUpdate({ target: presences.id, set: { seenAt: sql`now()` } });
    const lapsed = await db
      .delete(presences)
      .where(and(eq(presences.scenarioId, scenarioId), not(isFresh)))
      .returning();
    if (lapsed.length > 0) await tellOthers();
  };

  try {
    await renew();
    await tellOthers();
    const matches = (change: Change): boolean =>
      change.scenarioId === scenarioId || change.subjectId === model;
    const findAgain = (): Promise<Scenario> => getScenario(caller, scenarioId);
    yield* watchChanges(caller, { teamId, signal, matches, findAgain, onHeartbeat: renew });
  } finally {
    await db
      .delete(presences)
      .where(eq(presences.id, id))
      .then(tellOthers)
      .catch((error) => log.debug({ err: error }, "A presence was left to lapse"));
  }
}

/** A scenario's changes. While it lasts, the caller counts as having the scenario open. */
export async function watchScenario(
  caller: UserCaller,
  id: string,
  signal: AbortSignal,
): Promise<AsyncGenerator<Notice>> {
  return attend(caller, await getScenario(caller, id), signal);
}
