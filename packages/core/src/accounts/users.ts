import type { Database } from "@hedgerow/db";
import { accounts, sessions, users } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, eq, ne, type SQL } from "drizzle-orm";
import * as z from "zod";
import { authoriseAccount, type UserCaller } from "../access/caller";
import { PASSWORD_LENGTH } from "../auth";
import type { Core } from "../core";
import { announce } from "../events";
import { limitPasswordChecks } from "../rates/guesses";
import { type Batch, byId, one } from "../rows";
import { cleanName } from "../text";

export type User = typeof users.$inferSelect;

export const usersById: Batch<string, User> = byId(users);

/** Stands as the author of all that deleted accounts left with their teams. Nobody can sign in as it. */
export const FORMER_MEMBER = { id: "former-member", name: "A former member", email: "" } as const;
export const isPerson: SQL = ne(users.id, FORMER_MEMBER.id);

/** better-auth's name for the way in by a password. */
const BY_PASSWORD = "credential";
const passwordOf = (userId: string): SQL | undefined =>
  and(eq(accounts.userId, userId), eq(accounts.providerId, BY_PASSWORD));

/** False for a user who came by single sign-on. */
export async function hasPassword({ db }: Core, userId: string): Promise<boolean> {
  return (await db.$count(accounts, passwordOf(userId))) > 0;
}

export function cleanEmail(value: string | null | undefined): string {
  const email = (value ?? "").trim().toLowerCase();
  if (z.email().max(254).safeParse(email).success) return email;
  throw InputError.at("email", `"${email.slice(0, 80)}" is not an email address.`);
}

export async function findUser(db: Database, email: string): Promise<User | undefined> {
  const [user] = await db
    .select()
    .from(users)
    .where(eq(users.email, cleanEmail(email)));
  return user;
}

async function hashPassword(core: Core, password: string, path: string): Promise<string> {
  const { shortest, longest } = PASSWORD_LENGTH;
  if (password.length < shortest || password.length > longest) {
    throw InputError.at(
      path,
      `A password must have from ${shortest} to ${longest} characters, not ${password.length}.`,
    );
  }
  return (await core.auth.$context).password.hash(password);
}

export interface NewAccount {
  email: string;
  name: string;
  /** Set where the operator or the institute vouches for the address. Hedgerow sends no mail. */
  emailVerified?: boolean;
  passwordHash?: string;
}

/** Checks and hashes before any transaction begins, since hashing is slow by design. */
export async function prepareAccount(
  core: Core,
  input: { email?: string | null; name?: string | null; password?: string | null },
): Promise<NewAccount> {
  const email = cleanEmail(input.email);
  const name = cleanName(input.name?.trim() || email.split("@")[0]);
  return { email, name, passwordHash: await hashPassword(core, input.password ?? "", "password") };
}

async function storePassword(tx: Database, userId: string, password: string): Promise<void> {
  await tx.delete(accounts).where(passwordOf(userId));
  await tx.insert(accounts).values({ userId, accountId: userId, providerId: BY_PASSWORD, password });
}

export async function insertUser(tx: Database, { passwordHash, ...person }: NewAccount): Promise<User> {
  const [user] = await tx.insert(users).values(person).onConflictDoNothing().returning();
  if (!user) throw InputError.at("email", `${person.email} already has an account. Sign in with it first.`);
  if (passwordHash) await storePassword(tx, user.id, passwordHash);
  return user;
}

/** Also signs the user out everywhere, but for the session given. */
export async function setPassword(
  core: Core,
  userId: string,
  password: string,
  path: string,
  keepSession = "",
): Promise<void> {
  const hash = await hashPassword(core, password, path);
  await core.db.transaction(async (tx) => {
    await tx.select().from(users).where(eq(users.id, userId)).for("no key update");
    await storePassword(tx, userId, hash);
    await tx.delete(sessions).where(and(eq(sessions.userId, userId), ne(sessions.id, keepSession)));
    await announce(tx, { kind: "ACCESS", userId });
  });
}

export async function changePassword(
  caller: UserCaller,
  input: { currentPassword: string; newPassword: string },
): Promise<void> {
  authoriseAccount(caller);
  const { core, userId, credential } = caller;
  const [account] = await core.db.select().from(accounts).where(passwordOf(userId));
  if (!account)
    throw InputError.at("currentPassword", "You sign in by single sign-on, and have no password.");
  const { password } = await core.auth.$context;
  const verify = (): Promise<boolean> =>
    password.verify({ hash: account.password ?? "", password: input.currentPassword });
  if (!(await limitPasswordChecks(core, userId, verify))) {
    throw InputError.at("currentPassword", "This is not your current password.");
  }
  await setPassword(
    core,
    userId,
    input.newPassword,
    "newPassword",
    credential.kind === "session" ? credential.id : "",
  );
}

export async function renameUser(caller: UserCaller, name: string): Promise<User> {
  authoriseAccount(caller);
  const changed = { name: cleanName(name), updatedAt: new Date() };
  return caller.core.db.transaction((tx) =>
    one(tx.update(users).set(changed).where(eq(users.id, caller.userId)).returning()),
  );
}
