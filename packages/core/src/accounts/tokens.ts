import { apiKeys } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, desc, eq } from "drizzle-orm";
import { isReadOnly } from "../access/authenticate";
import { refuseReadOnly, type UserCaller } from "../access/caller";
import { LONGEST_TOKEN_DAYS } from "../auth";
import { notFound } from "../errors";
import { announce } from "../events";
import { one } from "../rows";
import { cleanName } from "../text";

export interface ApiToken {
  id: string;
  name: string;
  /** Its first characters, by which its owner can tell it from others. */
  start: string;
  readOnly: boolean;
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
  const { id, createdAt, expiresAt } = row;
  return {
    id,
    name: row.name ?? "",
    start: row.start ?? "",
    readOnly: isReadOnly(row),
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

export async function createApiToken(
  caller: UserCaller,
  input: { name: string; readOnly?: boolean | null; expiresAt?: Date | null },
): Promise<NewApiToken> {
  refuseReadOnly(caller);
  const { auth, db } = caller.core;
  const { id, key } = await auth.api.createApiKey({
    body: {
      userId: caller.userId,
      name: cleanName(input.name),
      expiresIn: secondsToLive(caller, input.expiresAt),
      permissions: { workspace: input.readOnly ? ["read"] : ["read", "write"] },
    },
  });
  return { secret: key, token: toApiToken(await one(db.select().from(apiKeys).where(eq(apiKeys.id, id)))) };
}

export async function listApiTokens({ core, userId }: UserCaller): Promise<ApiToken[]> {
  const rows = await core.db
    .select()
    .from(apiKeys)
    .where(eq(apiKeys.referenceId, userId))
    .orderBy(desc(apiKeys.createdAt));
  return rows.map(toApiToken);
}

export async function revokeApiToken(caller: UserCaller, id: string): Promise<ApiToken> {
  refuseReadOnly(caller);
  const { core, userId } = caller;
  return core.db.transaction(async (tx) => {
    const [row] = await tx
      .delete(apiKeys)
      .where(and(eq(apiKeys.id, id), eq(apiKeys.referenceId, userId)))
      .returning();
    if (!row) throw notFound("token");
    await announce(tx, { kind: "ACCESS", userId });
    return toApiToken(row);
  });
}
