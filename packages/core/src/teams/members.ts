import type { Database } from "@hedgerow/db";
import { invitations, members, type Role, users } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, eq } from "drizzle-orm";
import { authoriseTeam, refuseReadOnly, type UserCaller } from "../access/caller";
import { record } from "../activity";
import { notFound } from "../errors";
import { announce } from "../events";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Batch, one } from "../rows";
import { lockTeam } from "./teams";

export type Member = typeof members.$inferSelect;

export const membersByTeam: Batch<string, Page<Member>, PageRequest> = ({ db }, teamIds, page) =>
  pagesByParent(
    db,
    { table: members, parent: "teamId", order: "position", oldestFirst: true },
    teamIds,
    page,
  );

export function withArticle(role: Role): string {
  return role === "viewer" ? "a viewer" : `an ${role}`;
}

/** A user who is a member already keeps their role. */
export async function addMember(tx: Database, teamId: string, userId: string, role: Role): Promise<void> {
  const added = await tx.insert(members).values({ teamId, userId, role }).onConflictDoNothing().returning();
  if (added.length > 0)
    await record(tx, { userId }, { kind: "TEAM", teamId }, `joined as ${withArticle(role)}`);
}

/** `role` null removes the member. */
function reassign(caller: UserCaller, teamId: string, userId: string, role: Role | null): Promise<Member> {
  return caller.core.db.transaction(async (tx) => {
    // Two owners who demote each other at once must not both succeed.
    await lockTeam(tx, teamId);
    const team = await tx.select().from(members).where(eq(members.teamId, teamId));
    const member = team.find((candidate) => candidate.userId === userId);
    if (!member) throw notFound("member");
    if (role !== "owner" && !team.some((other) => other.role === "owner" && other !== member)) {
      throw InputError.at("userId", "A team needs an owner. Make someone else an owner first.");
    }
    if (role) await tx.update(members).set({ role }).where(eq(members.id, member.id));
    else await tx.delete(members).where(eq(members.id, member.id));
    if (role !== "owner") {
      // Or a former owner could return through a link that they made earlier.
      const theirs = and(
        eq(invitations.teamId, teamId),
        eq(invitations.inviterId, userId),
        eq(invitations.status, "pending"),
      );
      await tx.update(invitations).set({ status: "canceled" }).where(theirs);
    }
    await announce(tx, { kind: "ACCESS", userId });
    const { name } = await one(tx.select().from(users).where(eq(users.id, userId)));
    const removal = userId === caller.userId ? "left the team" : `removed ${name} from the team`;
    await record(tx, caller, { kind: "TEAM", teamId }, role ? `made ${name} ${withArticle(role)}` : removal);
    return { ...member, role: role ?? member.role };
  });
}

export function setMemberRole(
  caller: UserCaller,
  input: { teamId: string; userId: string; role: Role },
): Promise<Member> {
  authoriseTeam(caller, input.teamId, "manage");
  return reassign(caller, input.teamId, input.userId, input.role);
}

/** Owners remove anyone, and anyone may leave. */
export function removeMember(caller: UserCaller, input: { teamId: string; userId: string }): Promise<Member> {
  authoriseTeam(caller, input.teamId, input.userId === caller.userId ? "read" : "manage");
  refuseReadOnly(caller);
  return reassign(caller, input.teamId, input.userId, null);
}
