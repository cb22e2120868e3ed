import { randomUUID } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { teams } from "@hedgerow/db/schema";
import { eq } from "drizzle-orm";
import { authoriseTeam, type Caller, refuseReadOnly, type UserCaller } from "../access/caller";
import { record } from "../activity";
import type { Core } from "../core";
import { type Batch, byId, one } from "../rows";
import { cleanName } from "../text";

export type Team = typeof teams.$inferSelect;

export const teamsById: Batch<string, Team> = byId(teams);

export function getTeam(caller: Caller, id: string): Promise<Team> {
  authoriseTeam(caller, id, "read");
  return one(teamsById(caller.core, [id]));
}

/** Makes changes to a team's members, or to its queue, take turns until the transaction ends. */
export function lockTeam(tx: Database, id: string): Promise<Team> {
  return one(tx.select().from(teams).where(eq(teams.id, id)).for("no key update"));
}

export async function insertTeam(core: Core, tx: Database, name: string, ownerId: string): Promise<string> {
  const { id } = await core
    .authWithin(tx)
    .api.createOrganization({ body: { name, slug: randomUUID(), userId: ownerId } });
  await record(tx, { userId: ownerId }, { kind: "TEAM", teamId: id }, "created the team");
  return id;
}

export async function createTeam(caller: UserCaller, input: { name: string }): Promise<Team> {
  refuseReadOnly(caller);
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
