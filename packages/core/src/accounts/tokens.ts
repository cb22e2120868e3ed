import { apiKeys } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, desc, eq, type SQL } from "drizzle-orm";
import { isReadOnly } from "../access/authenticate";
import { authoriseTeam, onlyTeamOf, refuseReadOnly, type UserCaller } from "../access/caller";
import { LONGEST_TOKEN_DAYS } from "../auth";
import { AccessError, notFound } from "../errors";
import { announce } from "../events";
import { one } from "../rows";
import { cleanName } from "../text";

export interface ApiToken {
  id: string;
  name: string;
  /** Its first characters, by which its owner can tell it from others. */
  start: string;
  readOnly: boolean;
  /** Null for a token that works in all of its user's teams. */
  teamId: string | null;
  createdAt: Date;
  expiresAt: Date | null;
  lastUsedAt: Date | null;
}

export interface NewApiToken {
  token: ApiToken;
  /** Only its hash is stored, so this is the one time that it can be shown. */
  secret: string;
}

function toApiToken(row: typeof apiKeys.$inferSelect): ApiToken {
  const { id, teamId, createdAt, expiresAt } = row;
  return {
    id,
    name: row.name ?? "",
    start: row.start ?? "",
    readOnly: isReadOnly(row),
    teamId,
    createdAt,
    expiresAt,
    lastUsedAt: row.lastRequest,
  };
}

function secondsToLive({ credential }: UserCaller, expiresAt: Date | null | undefined): number | null {
  const seconds = expiresAt ? (expiresAt.getTime() - Date.now()) / 1000 : null;
  if (seconds !== null && !(seconds >= 1 && seconds <= LONGEST_TOKEN_DAYS * 86_400)) {
    throw InputError.at("expiresAt", "A token must expire in the future, and within ten years.");
  }
  const latest = credential.kind === "token" ? credential.expiresAt : null;
  if (latest && !(expiresAt && expiresAt <= latest)) {
    throw InputError.at(
      "expiresAt",
      `A token cannot outlive the one that makes it, which expires at ${latest.toISOString()}.`,
    );
  }
  return seconds;
}

function teamOfNewToken(caller: UserCaller, teamId: string | null | undefined): string | null {
  if (teamId !== null && teamId !== undefined) authoriseTeam(caller, teamId, "read");
  else if (onlyTeamOf(caller))
    throw new AccessError(
      "FORBIDDEN",
      "A token for one team can only make tokens for it. Give its `teamId`.",
    );
  return teamId ?? null;
}

/** A token for one team knows only of the tokens for that team. */
function isOwn(caller: UserCaller): SQL | undefined {
  const only = onlyTeamOf(caller);
  return and(eq(apiKeys.referenceId, caller.userId), only ? eq(apiKeys.teamId, only) : undefined);
}

export async function createApiToken(
  caller: UserCaller,
  input: { name: string; readOnly?: boolean | null; teamId?: string | null; expiresAt?: Date | null },
): Promise<NewApiToken> {
  refuseReadOnly(caller);
  const { core, userId } = caller;
  const teamId = teamOfNewToken(caller, input.teamId);
  const body = {
    userId,
    name: cleanName(input.name),
    expiresIn: secondsToLive(caller, input.expiresAt),
    permissions: { workspace: input.readOnly ? ["read"] : ["read", "write"] },
  };
  return core.db.transaction(async (tx) => {
    const { id, key } = await core.authWithin(tx).api.createApiKey({ body });
    const row = await one(tx.update(apiKeys).set({ teamId }).where(eq(apiKeys.id, id)).returning());
    return { secret: key, token: toApiToken(row) };
  });
}

export async function listApiTokens(caller: UserCaller): Promise<ApiToken[]> {
  const rows = await caller.core.db
    .select()
    .from(apiKeys)
    .where(isOwn(caller))
    .orderBy(desc(apiKeys.createdAt));
  return rows.map(toApiToken);
}

export async function revokeApiToken(caller: UserCaller, id: string): Promise<ApiToken> {
  refuseReadOnly(caller);
  const { core, userId } = caller;
  return core.db.transaction(async (tx) => {
    const [row] = await tx
      .delete(apiKeys)
      .where(and(eq(apiKeys.id, id), isOwn(caller)))
      .returning();
    if (!row) throw notFound("token");
    await announce(tx, { kind: "ACCESS", userId });
    return toApiToken(row);
  });
}
