import { randomUUID } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { members, teams } from "@hedgerow/db/schema";
import { eq } from "drizzle-orm";
import { authoriseAccount, authoriseTeam, type Caller, type UserCaller } from "../access/caller";
import { record } from "../activity";
import type { Core } from "../core";
import { notFound } from "../errors";
import { announce } from "../events";
import { type Batch, byId, one } from "../rows";
import { cleanName } from "../text";

export type Team = typeof teams.$inferSelect;

export const teamsById: Batch<string, Team> = byId(teams);

export function getTeam(caller: Caller, id: string): Promise<Team> {
  authoriseTeam(caller, id, "read");
  return one(teamsById(caller.core, [id]));
}

/** Makes changes to a team's members, or to its queue, take turns until the transaction ends. */
export async function lockTeam(tx: Database, id: string): Promise<Team> {
  const [team] = await tx.select().from(teams).where(eq(teams.id, id)).for("no key update");
  if (!team) throw notFound("team");
  return team;
}

export async function insertTeam(core: Core, tx: Database, name: string, ownerId: string): Promise<string> {
  const { id } = await core
    .authWithin(tx)
    .api.createOrganization({ body: { name, slug: randomUUID(), userId: ownerId } });
  await record(tx, { userId: ownerId }, { kind: "TEAM", teamId: id }, "created the team");
  return id;
}

export async function createTeam(caller: UserCaller, input: { name: string }): Promise<Team> {
  authoriseAccount(caller);
  const name = cleanName(input.name);
  const id = await caller.core.db.transaction((tx) => insertTeam(caller.core, tx, name, caller.userId));
  caller.roles.set(id, "owner");
  return getTeam(caller, id);
}

export function renameTeam(
  caller: Caller,
  { teamId, name }: { teamId: string; name: string },
): Promise<Team> {
  authoriseTeam(caller, teamId, "manage");
  return caller.core.db.transaction(async (tx) => {
    const team = await one(
      tx
        .update(teams)
        .set({ name: cleanName(name) })
        .where(eq(teams.id, teamId))
        .returning(),
    );
    await record(tx, caller, { kind: "TEAM", teamId }, `renamed the team to “${team.name}”`);
    return team;
  });
}

/** An archived team's work can be read, but not changed. Its owners still manage it. */
export async function setTeamArchived(caller: Caller, teamId: string, archived: boolean): Promise<Team> {
  authoriseTeam(caller, teamId, "manage");
  const team = await caller.core.db.transaction(async (tx) => {
    const before = await lockTeam(tx, teamId);
    if (archived === (before.archivedAt !== null)) return before;
    for (const { userId } of await tx.select().from(members).where(eq(members.teamId, teamId)))
      await announce(tx, { kind: "ACCESS", userId });
    await record(tx, caller, { kind: "TEAM", teamId }, `${archived ? "archived" : "brought back"} the team`);
    const archivedAt = archived ? new Date() : null;
    return one(tx.update(teams).set({ archivedAt }).where(eq(teams.id, teamId)).returning());
  });
  if (archived) caller.archivedTeams?.add(teamId);
  else caller.archivedTeams?.delete(teamId);
  return team;
}
