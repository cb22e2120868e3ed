import { createHash, randomBytes } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { invitations, type Role, users } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, eq, gt, type SQL, sql } from "drizzle-orm";
import { authorise, authoriseAccount, authoriseTeam, type Caller, type UserCaller } from "../access/caller";
import {
  cleanEmail,
  insertUser,
  isPerson,
  type NewAccount,
  prepareAccount,
  type User,
  usersById,
} from "../accounts/users";
import { record } from "../activity";
import type { Core } from "../core";
import { AccessError } from "../errors";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Batch, one } from "../rows";
import { readSetting } from "../settings";
import { cleanName } from "../text";
import { EXAMPLE_TEAM, handOverExampleTeam } from "./example-team";
import { addMember, withArticle } from "./members";
import { insertTeam, teamsById } from "./teams";

export type Invitation = typeof invitations.$inferSelect;

export interface NewInvitation {
  invitation: Invitation;
  /** Only its hash is stored, so this is the one time that it can be shown. */
  token: string;
  url: string;
}

/** What the holder of a link may know before using it. */
export interface InvitationOffer extends Pick<Invitation, "role" | "email" | "expiresAt"> {
  firstOwner: boolean;
  /** Null where the first owner has yet to name their team. */
  teamName: string | null;
}

const DAY_MS = 86_400_000;
const DEFAULT_DAYS = 7;
const LONGEST_DAYS = 90;

const hash = (token: string): string => createHash("sha256").update(token).digest("hex");
const isOpen = (): SQL | undefined =>
  and(eq(invitations.status, "pending"), gt(invitations.expiresAt, new Date()));

export const openInvitationsByTeam: Batch<string, Page<Invitation>, PageRequest> = ({ db }, teamIds, page) =>
  pagesByParent(
    db,
    { table: invitations, parent: "teamId", order: "position", where: isOpen() },
    teamIds,
    page,
  );

async function issue(
  core: Core,
  tx: Database,
  values: Omit<typeof invitations.$inferInsert, "tokenHash">,
): Promise<NewInvitation> {
  const token = randomBytes(24).toString("base64url");
  const invitation = await one(
    tx
      .insert(invitations)
      .values({ ...values, tokenHash: hash(token) })
      .returning(),
  );
  return { invitation, token, url: `${core.publicUrl}/join/?token=${token}` };
}

/** The link that makes the first owner, while there is no user. */
export async function issueFirstOwnerLink(core: Core): Promise<string | undefined> {
  if ((await core.db.$count(users, isPerson)) > 0) return undefined;
  return (
    await issue(core, core.db, { role: "owner", expiresAt: new Date(Date.now() + DEFAULT_DAYS * DAY_MS) })
  ).url;
}

export function createInvitation(
  caller: Caller,
  input: { teamId: string; role: Role; email?: string | null; expiresAt?: Date | null },
): Promise<NewInvitation> {
  const { teamId, role } = input;
  authoriseTeam(caller, teamId, "manage");
  const email = input.email?.trim() ? cleanEmail(input.email) : null;
  const expiresAt = input.expiresAt ?? new Date(Date.now() + DEFAULT_DAYS * DAY_MS);
  const days = (expiresAt.getTime() - Date.now()) / DAY_MS;
  if (!(days > 0 && days <= LONGEST_DAYS)) {
    throw InputError.at(
      "expiresAt",
      `An invitation must expire in the future, and within ${LONGEST_DAYS} days.`,
    );
  }
  return caller.core.db.transaction(async (tx) => {
    await record(tx, caller, { kind: "TEAM", teamId }, `made an invitation for ${withArticle(role)}`);
    return issue(caller.core, tx, { teamId, role, email, expiresAt, inviterId: caller.userId });
  });
}

export function revokeInvitation(caller: Caller, id: string): Promise<Invitation> {
  return caller.core.db.transaction(async (tx) => {
    const [found] = await tx.select().from(invitations).where(eq(invitations.id, id)).for("update");
    const { teamId } = authorise(
      caller,
      found?.teamId ? { teamId: found.teamId } : undefined,
      "manage",
      "invitation",
    );
    if (found?.status === "accepted")
      throw InputError.at("id", "This invitation has been used. Remove the member instead.");
    await record(tx, caller, { kind: "TEAM", teamId }, "withdrew an invitation");
    return one(tx.update(invitations).set({ status: "canceled" }).where(eq(invitations.id, id)).returning());
  });
}

/** By its token, or by the id of one whose token has been shown. */
export async function findOpen(db: Database, link: { token: string } | { id: string }): Promise<Invitation> {
  const [found] = await db
    .select()
    .from(invitations)
    .where(
      and("id" in link ? eq(invitations.id, link.id) : eq(invitations.tokenHash, hash(link.token)), isOpen()),
    )
    .for("update");
  if (found && (found.teamId !== null || (await db.$count(users, isPerson)) === 0)) return found;
  throw new AccessError(
    "NOT_FOUND",
    "This link has expired, or has been used or withdrawn. Ask for a new one.",
  );
}

export async function readInvitation(core: Core, token: string): Promise<InvitationOffer> {
  const { teamId, role, email, expiresAt } = await findOpen(core.db, { token });
  const joining = teamId ?? (await readSetting(core.db, EXAMPLE_TEAM));
  const teamName = joining ? (await one(teamsById(core, [joining]))).name : null;
  return { role, email, expiresAt, teamName, firstOwner: teamId === null };
}

/** Uses an invitation up, for a user or for the account that it makes. */
export async function join(
  core: Core,
  tx: Database,
  offered: Invitation,
  joiner: User | NewAccount,
  teamName?: string | null,
): Promise<{ userId: string; teamId: string }> {
  if (offered.email && offered.email !== joiner.email) {
    throw InputError.at("email", `This invitation is for ${offered.email}, not ${joiner.email}.`);
  }
  // Each start prints a link for the first owner, and only one of them may be used.
  if (offered.teamId === null) await tx.execute(sql`lock table ${users} in exclusive mode`);
  const { id, teamId, role } = await findOpen(tx, { id: offered.id });
  await tx.update(invitations).set({ status: "accepted" }).where(eq(invitations.id, id));
  const { id: userId } = "id" in joiner ? joiner : await insertUser(tx, joiner);
  if (teamId !== null) {
    await addMember(tx, teamId, userId, role);
    return { userId, teamId };
  }
  const examples = await handOverExampleTeam(tx);
  if (examples && !teamName) return { userId, teamId: examples };
  return { userId, teamId: await insertTeam(core, tx, cleanName(teamName || "My team", "teamName"), userId) };
}

export interface Acceptance {
  token: string;
  email?: string | null;
  name?: string | null;
  password?: string | null;
  teamName?: string | null;
}

/** Uses a link up. A caller joins as themselves; a stranger gets an account. Gives the team's id. */
export async function acceptInvitation(
  core: Core,
  caller: UserCaller | undefined,
  input: Acceptance,
): Promise<string> {
  if (caller) authoriseAccount(caller);
  const offered = await findOpen(core.db, { token: input.token });
  const joiner = caller
    ? await one(usersById(core, [caller.userId]))
    : await prepareAccount(core, { ...input, email: input.email ?? offered.email });
  return (await core.db.transaction((tx) => join(core, tx, offered, joiner, input.teamName))).teamId;
}
