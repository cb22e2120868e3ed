import { createHash } from "node:crypto";
import { attempts } from "@hedgerow/db/schema";
import { and, eq, gt, lte, sql } from "drizzle-orm";
import type { Core } from "../core";
import { AccessError } from "../errors";
import { isAnyOf } from "../rows";
import { RateError } from "./rate-error";

/** Counted from the first wrong guess. Refused attempts do not prolong it. */
const WINDOW_MS = 5 * 60_000;
const FAMILIAR_MS = 90 * 86_400_000;

interface Counter {
  limit: string;
  key: string;
  most: number;
}

const keyOf = (...parts: string[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("base64url");

function readCounts({ db }: Core, keys: string[]): Promise<(typeof attempts.$inferSelect)[]> {
  return db
    .select()
    .from(attempts)
    .where(and(isAnyOf(attempts.key, keys), gt(attempts.expiresAt, new Date())));
}

async function refuseExhausted(core: Core, counters: Counter[]): Promise<void> {
  const rows = await readCounts(
    core,
    counters.map(({ key }) => key),
  );
  for (const { limit, key, most } of counters) {
    const full = rows.find((row) => row.key === key && row.count >= most);
    if (full) throw new RateError(limit, "too many were wrong.", full.expiresAt.getTime() - Date.now());
  }
}

async function countWrong({ db }: Core, counters: Counter[]): Promise<void> {
  await db.delete(attempts).where(lte(attempts.expiresAt, new Date()));
  const expiresAt = new Date(Date.now() + WINDOW_MS);
  await db
    .insert(attempts)
    .values(counters.map(({ key }) => ({ key, count: 1, expiresAt })))
    .onConflictDoUpdate({ target: attempts.key, set: { count: sql`${attempts.count} + 1` } });
}

const lines = new Map<string, Promise<unknown>>();

/** One at a time for each key, or guesses sent together would all pass before the first was counted. */
async function inTurn<Value>(key: string, work: () => Promise<Value>): Promise<Value> {
  const turn = (lines.get(key) ?? Promise.resolve()).then(work, work);
  lines.set(key, turn);
  try {
    return await turn;
  } finally {
    if (lines.get(key) === turn) lines.delete(key);
  }
}

/**
 * Counts wrong passwords by address, by account and by both. The count by account spares
 * addresses from which its owner has signed in before, so that strangers cannot lock the owner out.
 */
export function limitSignIn(
  core: Core,
  { email, address }: { email: string; address: string },
  signIn: () => Promise<Response>,
): Promise<Response> {
  const { signInAttempts, guesses } = core.limits;
  const account = email.trim().toLowerCase();
  const familiar = keyOf("familiar", account, address);
  const byBoth = { limit: "sign-in attempts", key: keyOf("both", account, address), most: signInAttempts };
  const byAddress = { limit: "sign-in attempts from an address", key: keyOf("from", address), most: guesses };
  const byAccount = { limit: "sign-in attempts on an account", key: keyOf("on", account), most: guesses };

  return inTurn(byAddress.key, async () => {
    const isFamiliar = (await readCounts(core, [familiar])).length > 0;
    const counters = isFamiliar ? [byBoth, byAddress] : [byBoth, byAddress, byAccount];
    await refuseExhausted(core, counters);
    const response = await signIn();
    if (response.status === 401) await countWrong(core, counters);
    if (response.ok) {
      const expiresAt = new Date(Date.now() + FAMILIAR_MS);
      await core.db.delete(attempts).where(eq(attempts.key, byBoth.key));
      await core.db
        .insert(attempts)
        .values({ key: familiar, count: 1, expiresAt })
        .onConflictDoUpdate({ target: attempts.key, set: { expiresAt } });
    }
    return response;
  });
}

/** For a user who is signed in, and is asked for their password again. */
export function limitPasswordChecks(
  core: Core,
  userId: string,
  verify: () => Promise<boolean>,
): Promise<boolean> {
  const key = keyOf("current password", userId);
  const counters = [{ limit: "attempts at the current password", key, most: core.limits.signInAttempts }];
  return inTurn(key, async () => {
    await refuseExhausted(core, counters);
    const right = await verify();
    if (!right) await countWrong(core, counters);
    return right;
  });
}

/** For what the token of a link opens. A NOT_FOUND counts as a wrong guess. */
export async function limitLinkGuesses<Value>(
  core: Core,
  address: string,
  open: () => Value | Promise<Value>,
): Promise<Value> {
  const counters = [{ limit: "attempts at links", key: keyOf("links", address), most: core.limits.guesses }];
  await refuseExhausted(core, counters);
  try {
    return await open();
  } catch (error) {
    if (error instanceof AccessError && error.code === "NOT_FOUND") await countWrong(core, counters);
    throw error;
  }
}
