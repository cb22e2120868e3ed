import type { Database } from "@hedgerow/db";
import { accounts, sessions, users } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, eq, ne } from "drizzle-orm";
import * as z from "zod";
import { refuseReadOnly, type UserCaller } from "../access/caller";
import { PASSWORD_LENGTH } from "../auth";
import type { Core } from "../core";
import { announce } from "../events";
import { limitPasswordChecks } from "../rates/guesses";
import { type Batch, byId, one } from "../rows";
import { cleanName } from "../text";

export type User = typeof users.$inferSelect;

export const usersById: Batch<string, User> = byId(users);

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
  passwordHash: string;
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

export async function insertUser(tx: Database, { email, name, passwordHash }: NewAccount): Promise<User> {
  const [user] = await tx.insert(users).values({ email, name }).onConflictDoNothing().returning();
  if (!user) throw InputError.at("email", `${email} already has an account. Sign in with it first.`);
  await tx
    .insert(accounts)
    .values({ userId: user.id, accountId: user.id, providerId: "credential", password: passwordHash });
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
    await tx
      .update(accounts)
      .set({ password: hash, updatedAt: new Date() })
      .where(eq(accounts.userId, userId));
    await tx.delete(sessions).where(and(eq(sessions.userId, userId), ne(sessions.id, keepSession)));
    await announce(tx, { kind: "ACCESS", userId });
  });
}

export async function changePassword(
  caller: UserCaller,
  input: { currentPassword: string; newPassword: string },
): Promise<void> {
  refuseReadOnly(caller);
  const { core, userId, credential } = caller;
  const account = await one(core.db.select().from(accounts).where(eq(accounts.userId, userId)));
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
  refuseReadOnly(caller);
  const changed = { name: cleanName(name), updatedAt: new Date() };
  return one(caller.core.db.update(users).set(changed).where(eq(users.id, caller.userId)).returning());
}
