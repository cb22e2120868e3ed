import type { Database } from "@hedgerow/db";
import { activities, invitations, members, users } from "@hedgerow/db/schema";
import { and, eq, inArray, not, or, sql } from "drizzle-orm";
import type { UserCaller } from "../access/caller";
import { FORMER_MEMBER, type User } from "../accounts/users";
import { record } from "../activity";
import { announce } from "../events";
import { one } from "../rows";
import { confirm, type Deletion, describe, PLANNERS } from "./plan";
import { remove } from "./remove";

/** Others' entries in a feed hold the name of the member whom they concern. */
async function unnameInFeeds(tx: Database, { id, name }: User): Promise<void> {
  const everJoined = tx
    .selectDistinct({ id: activities.teamId })
    .from(activities)
    .where(eq(activities.authorId, id));
  const deeds = (who: string): string[] => [
    `removed ${who} from the team`,
    ...["an owner", "an editor", "a viewer"].map((role) => `made ${who} ${role}`),
  ];
  const unnamed = deeds(FORMER_MEMBER.name.toLowerCase());
  for (const [index, named] of deeds(name).entries()) {
    await tx
      .update(activities)
      .set({ summary: unnamed[index] })
      .where(and(inArray(activities.teamId, everJoined), eq(activities.summary, named)));
  }
}

/** Every reference to a user that does not go with the account is one to an author. */
async function passOnAuthorship(tx: Database, userId: string): Promise<void> {
  await tx.insert(users).values(FORMER_MEMBER).onConflictDoNothing();
  const { rows } = await tx.execute(sql`select conrelid::regclass::text as owner, quote_ident(attname) as name
    from pg_constraint join pg_attribute on attrelid = conrelid and attnum = conkey[1]
    where confrelid = 'users'::regclass and confdeltype = 'a'`);
  for (const { owner, name } of rows) {
    const [table, column] = [sql.raw(String(owner)), sql.raw(String(name))];
    await tx.execute(sql`update ${table} set ${column} = ${FORMER_MEMBER.id} where ${column} = ${userId}`);
  }
}

/** What the user wrote in teams that go on stays there, without their name. */
export function deleteAccount(caller: UserCaller, email: string): Promise<Deletion> {
  const { core, userId } = caller;
  return core.db.transaction(async (tx) => {
    const plan = await PLANNERS.account(tx, caller, userId);
    confirm(plan, email.toLowerCase(), "email");
    const deletion = await describe(tx, caller, plan);
    await remove(tx, plan);
    const user = await one(tx.select().from(users).where(eq(users.id, userId)));
    const left = await tx.select().from(members).where(eq(members.userId, userId));
    const pending = eq(invitations.status, "pending");
    const madeByThem = and(eq(invitations.inviterId, userId), pending);
    // Anyone can claim an address, so an open invitation to it may be meant for someone else.
    const usedByThem = and(eq(invitations.email, user.email), not(pending));
    await tx.delete(invitations).where(or(madeByThem, usedByThem));
    await unnameInFeeds(tx, user);
    await passOnAuthorship(tx, userId);
    await tx.delete(users).where(eq(users.id, userId));
    await announce(tx, { kind: "ACCESS", userId });
    for (const { teamId } of left) {
      await announce(tx, { kind: "DELETION", teamId });
      await record(tx, { userId: FORMER_MEMBER.id }, { kind: "TEAM", teamId }, "deleted their account");
    }
    return deletion;
  });
}
