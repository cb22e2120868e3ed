import { setTimeout as sleep } from "node:timers/promises";
import { type Database, HeldCommit, placeholders, prepared } from "@hedgerow/db";
import { answers } from "@hedgerow/db/schema";
import { CancelledError } from "@hedgerow/solver";
import { and, eq, not, sql } from "drizzle-orm";
import type { UserCaller } from "../access/caller";
import type { Core } from "../core";
import { derive, seal, unseal } from "./seal";

/** How long a commit waits for its answer. The embedded database serves nobody else meanwhile. */
const LONGEST_HOLD_MS = { embedded: 100, server: 2000 };
/** How long a repeat waits for the answer to a change that was committed without it. */
const LONGEST_ANSWER = sql`interval '30 seconds'`;
const POLL_MS = 100;
const SWEEP_EVERY_MS = 600_000;

const hasExpired = sql`${answers.createdAt} < now() - interval '24 hours'`;

const MESSAGES = {
  IDEMPOTENCY_KEY_REUSED:
    "This Idempotency-Key was used for another request in the last 24 hours. Give each change a key of its own.",
  ANSWER_LOST:
    "The server had already stored a change for this request, but was interrupted before it could answer. It was not made again: look at what is stored now.",
};

export class RetryError extends Error {
  constructor(readonly code: keyof typeof MESSAGES) {
    super(MESSAGES[code]);
  }
}

export interface KeyedRequest<Answer> {
  key: string;
  /** All that makes it this request, and no other. */
  request: unknown;
  /** Must reach the database only through the core and the user that it is given. */
  perform(core: Core, user: UserCaller | undefined): Promise<Answer>;
  /** Whether the answer tells of a failure that another try may not meet. */
  isPassing(answer: Answer): boolean;
}

type Claim = Pick<typeof answers.$inferInsert, "id" | "userId" | "fingerprint">;

function claimFor(user: UserCaller | undefined, key: string, request: unknown): Claim {
  const token = user?.credential.kind === "token" ? user.credential : undefined;
  // A token with fewer rights must not be handed what one with more was told.
  const rights = [token?.readOnly ?? false, token?.teamId ?? null];
  const fingerprint = derive(key, "request", user?.userId, rights, request).toString("base64url");
  // Strangers cannot be told apart, so their keys count for one request only.
  const id = derive(key, "id", user?.userId ?? fingerprint).toString("base64url");
  return { id, fingerprint, userId: user?.userId ?? null };
}

const hasId = eq(answers.id, sql.placeholder("id"));

const insertClaim = prepared((db) =>
  db
    .insert(answers)
    .values(placeholders("id", "userId", "fingerprint", "sealed"))
    .onConflictDoUpdate({
      target: answers.id,
      set: {
        userId: sql`excluded.user_id`,
        fingerprint: sql`excluded.fingerprint`,
        sealed: sql`excluded.sealed`,
        createdAt: sql`now()`,
      },
      setWhere: hasExpired,
    })
    .returning({ id: answers.id }),
);

const findAnswer = prepared((db) => {
  const isOverdue = sql<boolean>`${answers.createdAt} < now() - ${LONGEST_ANSWER}`;
  return db
    .select({ fingerprint: answers.fingerprint, sealed: answers.sealed, isOverdue })
    .from(answers)
    .where(and(hasId, not(hasExpired)));
});

const storeAnswer = prepared((db) =>
  db
    .update(answers)
    .set({ sealed: sql`${sql.placeholder("sealed")}` })
    .where(hasId),
);

/** Waits for any transaction that has the same key, so a claim lapses with the process that made it. */
async function take(db: Database, claim: Claim, sealed: string | null): Promise<boolean> {
  return (await insertClaim(db, { ...claim, sealed })).length > 0;
}

async function firstAnswer(db: Database, { id, fingerprint }: Claim): Promise<string | undefined> {
  for (;;) {
    const [first] = await findAnswer(db, { id });
    if (!first) return undefined;
    if (first.fingerprint !== fingerprint) throw new RetryError("IDEMPOTENCY_KEY_REUSED");
    if (first.sealed !== null) return first.sealed;
    if (first.isOverdue) throw new RetryError("ANSWER_LOST");
    await sleep(POLL_MS);
  }
}

/** Stops a request whose twin was quicker. Nobody sees its answer. */
class Overtaken extends CancelledError {}

/**
 * Performs a request once, however often and wherever it arrives. The key is claimed in the transaction
 * that makes the change, and the answer is stored in it too, so a crash leaves all three or none.
 */
export async function answerOnce<Answer>(
  core: Core,
  user: UserCaller | undefined,
  keyed: KeyedRequest<Answer>,
): Promise<{ answer: Answer; replayed: boolean }> {
  const { db } = core;
  const claim = claimFor(user, keyed.key, keyed.request);
  const secret = derive(keyed.key, "answer", claim.fingerprint, keyed.request);
  for (;;) {
    const first = await firstAnswer(db, claim);
    if (first) return { answer: await unseal(secret, first), replayed: true };

    let isOurs: boolean | undefined;
    const held = new HeldCommit(db, LONGEST_HOLD_MS[core.disk() ? "embedded" : "server"], async (tx) => {
      isOurs = await take(tx, claim, null);
      if (!isOurs) throw new Overtaken();
    });
    try {
      const holding = { ...core, db: held.db };
      const answer = await keyed.perform(holding, user && { ...user, core: holding });
      if (isOurs === false) continue;
      // A stranger cannot fill the table with refusals.
      const isKept = held.hasChanges || (user !== undefined && !keyed.isPassing(answer));
      if (isOurs) {
        if (isKept) await storeAnswer(held.db, { id: claim.id, sealed: await seal(secret, answer) });
        else await held.db.delete(answers).where(eq(answers.id, claim.id));
        await held.commit();
      } else if (isKept && !(await take(db, claim, await seal(secret, answer)))) continue;
      return { answer, replayed: false };
    } finally {
      await held.commit().catch(() => {});
    }
  }
}

/** Deletes expired answers until `stop` aborts. With none to delete, it writes nothing. */
export async function sweepAnswers({ db, log }: Core, stop: AbortSignal): Promise<void> {
  do {
    await db
      .delete(answers)
      .where(hasExpired)
      .catch((error) => log.debug({ err: error }, "Expired answers were not swept"));
  } while (await sleep(SWEEP_EVERY_MS, true, { signal: stop, ref: false }).catch(() => false));
}
