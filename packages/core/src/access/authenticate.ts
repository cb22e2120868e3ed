import { apiKeys, members, sessions } from "@hedgerow/db/schema";
import { and, eq, gt, isNull, or } from "drizzle-orm";
import type { Core } from "../core";
import { unauthenticated } from "../errors";
import type { Credential, UserCaller } from "./caller";

export async function callerFor(core: Core, userId: string, credential: Credential): Promise<UserCaller> {
  const memberships = await core.db
    .select()
    .from(members)
    .where(eq(members.userId, userId))
    .orderBy(members.position);
  return { core, userId, credential, roles: new Map(memberships.map(({ teamId, role }) => [teamId, role])) };
}

async function byToken(core: Core, authorization: string): Promise<UserCaller | undefined> {
  const token = /^bearer +(\S+)$/i.exec(authorization)?.[1];
  if (!token) return undefined;
  const { key } = await core.auth.api.verifyApiKey({ body: { key: token } });
  if (!key) return undefined;
  const readOnly = !key.permissions?.workspace?.includes("write");
  return callerFor(core, key.referenceId, { kind: "token", id: key.id, readOnly, expiresAt: key.expiresAt });
}

/** The caller behind a bearer token or a session cookie. Roles are read afresh for every request. */
export async function authenticate(core: Core, headers: Headers): Promise<UserCaller | undefined> {
  const authorization = headers.get("authorization");
  if (authorization && /^bearer\b/i.test(authorization)) return byToken(core, authorization);
  if (!headers.has("cookie")) return undefined;
  const found = await core.auth.api.getSession({ headers, query: { disableRefresh: true } });
  return found ? callerFor(core, found.user.id, { kind: "session", id: found.session.id }) : undefined;
}

/** Brings a long-lived caller's roles up to date. Throws once its session or token has ended. */
export async function reauthenticate(caller: UserCaller): Promise<void> {
  const { core, credential, userId } = caller;
  if (credential.kind !== "system") {
    const table = credential.kind === "session" ? sessions : apiKeys;
    const unexpired = or(isNull(table.expiresAt), gt(table.expiresAt, new Date()));
    if ((await core.db.$count(table, and(eq(table.id, credential.id), unexpired))) === 0)
      throw unauthenticated();
  }
  caller.roles = (await callerFor(core, userId, credential)).roles;
}
