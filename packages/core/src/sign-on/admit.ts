import type { Database } from "@hedgerow/db";
import { accounts, users } from "@hedgerow/db/schema";
import { and, eq, sql } from "drizzle-orm";
import { cleanEmail, findUser, type User } from "../accounts/users";
import type { Core } from "../core";
import { AccessError } from "../errors";
import { findOpen, join } from "../teams/invitations";
import { cleanName } from "../text";

export const PROVIDER = "sso";

/** Whom the provider has signed in. */
export interface Identity {
  issuer: string;
  subject: string;
  email: string | undefined;
  emailVerified: boolean;
  name: string | undefined;
}

export interface Joining {
  invitationId: string;
}

/** The sign-in page has words for each. */
export class SignOnRefusal extends Error {
  constructor(
    readonly code:
      | "not_invited"
      | "not_connected"
      | "unverified_address"
      | "no_address"
      | "other_address"
      | "link_used",
  ) {
    super(code);
  }
}

/** A subject means something at its own issuer only, and an operator may move to another. */
export const accountIdOf = (issuer: string, subject: string): string => `${issuer} ${subject}`;

export async function isConnected(db: Database, issuer: string, userId: string): Promise<boolean> {
  const atIssuer = sql`starts_with(${accounts.accountId}, ${accountIdOf(issuer, "")})`;
  return (
    (await db.$count(
      accounts,
      and(eq(accounts.userId, userId), eq(accounts.providerId, PROVIDER), atIssuer),
    )) > 0
  );
}

function addressOf({ email }: Identity): string {
  try {
    return cleanEmail(email);
  } catch {
    throw new SignOnRefusal("no_address");
  }
}

/**
 * An equal address is enough only if both sides vouch for it. Whoever joins by a link may claim any address,
 * and would keep their password to the account that its real holder then worked in.
 */
async function findByAddress(tx: Database, identity: Identity): Promise<User | undefined> {
  const user = await findUser(tx, addressOf(identity));
  if (!user) return undefined;
  // An institute may give a leaver's address to someone new.
  if (!identity.emailVerified || !user.emailVerified || (await isConnected(tx, identity.issuer, user.id)))
    throw new SignOnRefusal("not_connected");
  return user;
}

async function joinAs(
  core: Core,
  tx: Database,
  identity: Identity,
  user: User | undefined,
  joining: Joining,
): Promise<string> {
  const offered = await findOpen(tx, { id: joining.invitationId }).catch((error) => {
    throw error instanceof AccessError ? new SignOnRefusal("link_used") : error;
  });
  const email = user?.email ?? addressOf(identity);
  const { emailVerified } = identity;
  if (offered.email && offered.email !== email) throw new SignOnRefusal("other_address");
  if (offered.email && !user && !emailVerified) throw new SignOnRefusal("unverified_address");
  const name = cleanName(identity.name?.trim().slice(0, 200) || email.split("@")[0]);
  return (await join(core, tx, offered, user ?? { email, name, emailVerified })).userId;
}

/** Leaves the identity connected to a user, who has joined if they came with an invitation. Or refuses, whole. */
export async function admit(core: Core, identity: Identity, joining: Joining | undefined): Promise<void> {
  const accountId = accountIdOf(identity.issuer, identity.subject);
  const [known] = await core.db
    .select({ user: users })
    .from(accounts)
    .innerJoin(users, eq(users.id, accounts.userId))
    .where(and(eq(accounts.providerId, PROVIDER), eq(accounts.accountId, accountId)));
  if (known && !joining) return;
  await core.db.transaction(async (tx) => {
    const user = known?.user ?? (await findByAddress(tx, identity));
    const userId = joining ? await joinAs(core, tx, identity, user, joining) : user?.id;
    if (!userId) throw new SignOnRefusal("not_invited");
    if (!known) await tx.insert(accounts).values({ userId, providerId: PROVIDER, accountId });
  });
}
