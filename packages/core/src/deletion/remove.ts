import type { Database } from "@hedgerow/db";
import {
  activities,
  evaluations,
  models,
  results,
  runs,
  scenarios,
  settings,
  studies,
  teams,
  trees,
} from "@hedgerow/db/schema";
import { and, eq, notExists, type SQL, sql } from "drizzle-orm";
import type { UserCaller } from "../access/caller";
import { record } from "../activity";
import { announce } from "../events";
import { jobKinds } from "../jobs";
import { isUnfinished } from "../queue/work";
import { isAnyOf } from "../rows";
import { EXAMPLE_TEAM } from "../teams/example-team";
import { confirm, type Deletion, type DeletionKind, describe, idsOf, PLANNERS, type Plan } from "./plan";

/** Those in a worker's hands too: a worker stores nothing for a job that it no longer holds. */
async function dropJobs(tx: Database, scenarioIds: string[]): Promise<void> {
  for (const { queue, table, idKey } of jobKinds) {
    await tx.execute(sql`delete from pgboss.job where name = ${queue} and data ->> ${idKey}::text in
      (select ${table.id} from ${table} where ${isAnyOf(table.scenarioId, scenarioIds)})`);
  }
}

/** Whoever is about to use a row holds a lock on it. The second look sees those who finished during the first. */
async function dropUnused(
  tx: Database,
  table: typeof results | typeof trees,
  isUnused: SQL | undefined,
): Promise<void> {
  const found = await tx
    .select({ id: table.id })
    .from(table)
    .where(isUnused)
    .for("update", { skipLocked: true });
  const ids = found.map(({ id }) => id);
  await tx.delete(table).where(and(isAnyOf(table.id, ids), isUnused));
}

function dropUnusedResults(tx: Database, teamId: string): Promise<void> {
  const noRun = (where: SQL | undefined): SQL =>
    notExists(tx.select({ id: runs.id }).from(runs).where(where));
  const unread = noRun(eq(runs.resultId, results.id));
  // A queued run may be about to reuse it.
  const unawaited = noRun(
    and(eq(runs.teamId, teamId), isUnfinished(runs), eq(runs.inputHash, results.inputHash)),
  );
  return dropUnused(tx, results, and(eq(results.teamId, teamId), unread, unawaited));
}

export async function remove(tx: Database, plan: Plan): Promise<void> {
  const { teamId } = plan;
  const [teamIds, modelIds, scenarioIds] = [idsOf(plan.teams), idsOf(plan.models), idsOf(plan.scenarios)];
  await dropJobs(tx, scenarioIds);
  // The points that a team remembers do not say which study solved them. Its other studies keep copies of their own.
  if (teamId && (await tx.$count(studies, isAnyOf(studies.scenarioId, scenarioIds))) > 0)
    await tx.delete(evaluations).where(eq(evaluations.teamId, teamId));
  await tx.delete(scenarios).where(isAnyOf(scenarios.id, scenarioIds));
  await tx.delete(models).where(isAnyOf(models.id, modelIds));
  await tx.delete(teams).where(isAnyOf(teams.id, teamIds));
  if (teamId) {
    await tx
      .delete(activities)
      .where(and(eq(activities.teamId, teamId), isAnyOf(activities.subjectId, modelIds)));
    await dropUnusedResults(tx, teamId);
  }
  await dropUnused(
    tx,
    trees,
    notExists(tx.select({ id: results.id }).from(results).where(eq(results.treeId, trees.id))),
  );
  // The setting stays, or the next start would make the examples again.
  await tx
    .update(settings)
    .set({ value: "" })
    .where(and(eq(settings.key, EXAMPLE_TEAM), isAnyOf(settings.value, teamIds)));
  for (const id of teamId ? [teamId] : teamIds) await announce(tx, { kind: "DELETION", teamId: id });
}

/** For owners, and only for what is archived. Gives what went. */
export function deleteForGood(
  caller: UserCaller,
  kind: Exclude<DeletionKind, "account">,
  id: string,
  name: string,
): Promise<Deletion> {
  return caller.core.db.transaction(async (tx) => {
    const plan = await PLANNERS[kind](tx, caller, id);
    confirm(plan, name, "name");
    const deletion = await describe(tx, caller, plan);
    await remove(tx, plan);
    const { teamId } = plan;
    if (teamId)
      await record(tx, caller, { kind: "TEAM", teamId }, `deleted the ${kind} “${plan.name}” for good`);
    return deletion;
  });
}
