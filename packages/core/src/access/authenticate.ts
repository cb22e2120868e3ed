import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import { prepared } from "@hedgerow/db";
import { apiKeys, members, type Role, sessions, teams } from "@hedgerow/db/schema";
import { parseCookies } from "better-auth/cookies";
import { and, eq, gt, isNull, or, sql } from "drizzle-orm";
import { COOKIE_PREFIX, SESSION_SECONDS } from "../auth";
import type { Core } from "../core";
import { unauthenticated } from "../errors";
import { type Credential, onlyTeamOf, type UserCaller } from "./caller";

const LAST_USE_PRECISION_MS = 60_000;

export function isReadOnly({ permissions }: { permissions: string | null }): boolean {
  return !permissions?.includes('"write"');
}

const MEMBERSHIP = { teamId: members.teamId, role: members.role, archivedAt: teams.archivedAt };
/** All null for a user who is in no team. */
type Membership = { teamId: string | null; role: Role | null; archivedAt: Date | null };

/** A token for one team is held to it here: every check starts from the caller's roles. */
function callerIn(core: Core, userId: string, credential: Credential, memberships: Membership[]): UserCaller {
  const caller = {
    core,
    userId,
    credential,
    roles: new Map<string, Role>(),
    archivedTeams: new Set<string>(),
  };
  const only = onlyTeamOf(caller);
  for (const { teamId, role, archivedAt } of memberships) {
    if (!teamId || !role || (only && only !== teamId)) continue;
    caller.roles.set(teamId, role);
    if (archivedAt) caller.archivedTeams.add(teamId);
  }
  return caller;
}

export async function callerFor(core: Core, userId: string, credential: Credential): Promise<UserCaller> {
  const memberships = await core.db
    .select(MEMBERSHIP)
    .from(members)
    .innerJoin(teams, eq(teams.id, members.teamId))
    .where(eq(members.userId, userId))
    .orderBy(members.position);
  return callerIn(core, userId, credential, memberships);
}

const findToken = prepared((db) => {
  const { id, referenceId: userId, permissions, expiresAt, lastRequest } = apiKeys;
  return db
    .select({ id, userId, permissions, expiresAt, lastRequest, onlyTeam: apiKeys.teamId, ...MEMBERSHIP })
    .from(apiKeys)
    .leftJoin(members, eq(members.userId, userId))
    .leftJoin(teams, eq(teams.id, members.teamId))
    .where(eq(apiKeys.key, sql.placeholder("hash")))
    .orderBy(members.position);
});

const findSession = prepared((db) =>
  db
    .select({ id: sessions.id, userId: sessions.userId, expiresAt: sessions.expiresAt, ...MEMBERSHIP })
    .from(sessions)
    .leftJoin(members, eq(members.userId, sessions.userId))
    .leftJoin(teams, eq(teams.id, members.teamId))
    .where(eq(sessions.token, sql.placeholder("token")))
    .orderBy(members.position),
);

/** One read. better-auth's own check writes on every request, and takes a failed database for a wrong token. */
async function byToken(core: Core, token: string): Promise<UserCaller | undefined> {
  const rows = await findToken(core.db, { hash: createHash("sha256").update(token).digest("base64url") });
  const [key] = rows;
  if (!key || (key.expiresAt && key.expiresAt <= new Date())) return undefined;
  if (Date.now() - (key.lastRequest?.getTime() ?? 0) > LAST_USE_PRECISION_MS) {
    await core.db.update(apiKeys).set({ lastRequest: new Date() }).where(eq(apiKeys.id, key.id));
  }
  const { id, userId, onlyTeam: teamId, expiresAt } = key;
  return callerIn(core, userId, { kind: "token", id, readOnly: isReadOnly(key), teamId, expiresAt }, rows);
}

/** The token in better-auth's cookie, if that bears the server's signature. */
async function signedToken({ auth }: Core, headers: Headers): Promise<string | undefined> {
  const { authCookies, secret } = await auth.$context;
  const cookie = parseCookies(headers.get("cookie") ?? "").get(authCookies.sessionToken.name) ?? "";
  const [token = ""] = cookie.split(".");
  const signed = Buffer.from(`${token}.${createHmac("sha256", secret).update(token).digest("base64")}`);
  const given = Buffer.from(cookie);
  return given.length === signed.length && timingSafeEqual(given, signed) ? token : undefined;
}

/** One read, for a session that is not yet due for renewal. better-auth judges all others, in three. */
async function byFreshSession(core: Core, headers: Headers): Promise<UserCaller | undefined> {
  const token = await signedToken(core, headers);
  const rows = token ? await findSession(core.db, { token }) : [];
  const [session] = rows;
  const { expiresIn, updateAge } = SESSION_SECONDS;
  if (!session || session.expiresAt.getTime() <= Date.now() + (expiresIn - updateAge) * 1000)
    return undefined;
  return callerIn(core, session.userId, { kind: "session", id: session.id }, rows);
}

async function bySession(
  core: Core,
  headers: Headers,
  setCookie?: (line: string) => void,
): Promise<UserCaller | undefined> {
  const query = { disableRefresh: !setCookie };
  const found = await core.auth.api.getSession({ headers, query, returnHeaders: true }).catch((error) => {
    // The session ended while it was being renewed.
    if (error?.status === "UNAUTHORIZED") return undefined;
    throw error;
  });
  if (!found?.response) return undefined;
  for (const line of found.headers.getSetCookie()) setCookie?.(line);
  return callerFor(core, found.response.user.id, { kind: "session", id: found.response.session.id });
}

/** What a request would be authenticated by. A bearer token puts any cookie out of play. */
export function credentialKind(headers: Headers): "token" | "session" | undefined {
  if (/^bearer\b/i.test(headers.get("authorization") ?? "")) return "token";
  return headers.get("cookie")?.includes(`${COOKIE_PREFIX}.session_token=`) ? "session" : undefined;
}

/**
 * The caller behind a bearer token or a session cookie. Roles are read afresh for every request.
 * A session in use is renewed once a day, where there is a `setCookie` to take its new cookie.
 */
export async function authenticate(
  core: Core,
  headers: Headers,
  setCookie?: (line: string) => void,
): Promise<UserCaller | undefined> {
  const kind = credentialKind(headers);
  if (kind === "session") return (await byFreshSession(core, headers)) ?? bySession(core, headers, setCookie);
  const token = /^bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  return token ? byToken(core, token) : undefined;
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
  Object.assign(caller, await callerFor(core, userId, credential));
}
