import { type Database, isConnectionLoss } from "@hedgerow/db";
import { runs } from "@hedgerow/db/schema";
import { CancelledError, type ModelResult } from "@hedgerow/solver";
import { and, eq, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Core } from "../core";
import { outlastOutage } from "../queue/outage";
import { type JobKind, MOST_TRIES } from "../queue/queue";
import { modelOf } from "../scenarios/lookup";
import { announceRun, isUnfinished, type Run } from "./lookup";
import { findResult, storeResult } from "./results";

interface RunTicket {
  runId: string;
  ticket: string;
}

const PROGRESS_EVERY_MS = 200;

const holdsTicket = ({ runId, ticket }: RunTicket): SQL | undefined =>
  and(eq(runs.id, runId), eq(runs.ticket, ticket), isUnfinished);

/** A worker that was taken for dead may still be at work, and only the newest attempt may write. */
const isCurrentAttempt = ({ id, attempts }: Run): SQL | undefined =>
  and(eq(runs.id, id), eq(runs.attempts, attempts), eq(runs.status, "RUNNING"));

function advance(
  db: Database,
  where: SQL | undefined,
  values: PgUpdateSetSource<typeof runs>,
): Promise<Run | undefined> {
  return db.transaction(async (tx) => {
    const [run] = await tx.update(runs).set(values).where(where).returning();
    if (run) await announceRun(tx, run);
    return run;
  });
}

const failure = (error: string): Partial<Run> => ({
  status: "FAILED",
  error,
  stage: null,
  finishedAt: new Date(),
});
const success = (resultId: string): Partial<Run> => ({
  status: "SUCCEEDED",
  resultId,
  progress: 1,
  stage: null,
  finishedAt: new Date(),
});

/** Solves, storing the progress, until the run is cancelled or passes to another worker. */
async function solveRun(core: Core, run: Run, taken: AbortSignal): Promise<ModelResult> {
  const { db, events, pool, limits, log } = core;
  if (modelOf(core, run).engineVersion !== run.engineVersion) {
    throw new Error("The model's engine changed after this run was queued. Retry it to use the new one.");
  }
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  let latest = { progress: 0, stage: null as string | null };
  let unsaved = false;
  let syncing = false;
  const sync = async (): Promise<void> => {
    [unsaved, syncing] = [false, true];
    const [current] = await db
      .update(runs)
      .set(latest)
      .where(isCurrentAttempt(run))
      .returning({ id: runs.id });
    await (current ? announceRun(db, run, "RUN_PROGRESS") : abort());
  };
  const syncQuietly = (): void =>
    void sync()
      .catch((error) => log.debug({ err: error }, "Progress was not stored"))
      .finally(() => {
        syncing = false;
      });
  // One at a time, or a slow database would be sent ever more.
  const ticker = setInterval(() => unsaved && !syncing && syncQuietly(), PROGRESS_EVERY_MS);
  const stopListening = events.listen((heard) => {
    if (heard.kind === "CATCH_UP" || (heard.kind === "RUN" && heard.subjectId === run.id)) unsaved = true;
  });
  taken.addEventListener("abort", abort);
  if (taken.aborted) abort();
  try {
    return await pool.solve(run.model, run.parameters, {
      signal: stop.signal,
      timeLimitSeconds: limits.timeOfRun,
      onProgress(fraction, stage) {
        latest = { progress: Math.min(1, Math.max(latest.progress, fraction || 0)), stage: stage ?? null };
        unsaved = true;
      },
    });
  } finally {
    clearInterval(ticker);
    stopListening();
    taken.removeEventListener("abort", abort);
  }
}

async function attempt(core: Core, run: Run, taken: AbortSignal): Promise<void> {
  const { db, log } = core;
  const mine = isCurrentAttempt(run);

  // An equal run may have finished while this one waited.
  const known = await outlastOutage(taken, () => findResult(db, run.teamId, run.inputHash));
  if (known) return void (await advance(db, mine, { ...success(known), reused: true }));

  const fail = async (error: unknown, reason: string): Promise<void> => {
    if (taken.aborted || isConnectionLoss(error)) {
      await advance(db, mine, { status: "QUEUED", progress: 0, stage: null });
      throw error;
    }
    if (error instanceof CancelledError) return;
    log.warn({ err: error, runId: run.id }, "A run failed");
    await outlastOutage(taken, () => advance(db, mine, failure(reason)));
  };

  let result: ModelResult;
  try {
    result = await solveRun(core, run, taken);
  } catch (error) {
    return fail(error, error instanceof Error ? error.message : String(error));
  }
  const store = async (tx: Database): Promise<void> =>
    void (await advance(tx, mine, success(await storeResult(tx, run.teamId, run.inputHash, result))));
  await outlastOutage(taken, () => db.transaction(store)).catch((error) =>
    fail(error, "The database refused the result. The server's log gives its reason."),
  );
}

async function execute(core: Core, ticket: RunTicket, taken: AbortSignal): Promise<void> {
  const { db } = core;
  const begun = {
    status: "RUNNING",
    progress: 0,
    stage: null,
    startedAt: new Date(),
    attempts: sql`${runs.attempts} + 1`,
  } as const;
  const run = await outlastOutage(taken, () => advance(db, holdsTicket(ticket), begun));
  if (!run) return;
  await attempt(core, run, taken);
  // A worker that woke late can take the run from this one without holding its job. The job must then live on.
  if ((await db.$count(runs, holdsTicket(ticket))) > 0) throw new Error("The run passed to another attempt.");
}

async function abandon({ db }: Core, ticket: RunTicket): Promise<void> {
  await advance(
    db,
    holdsTicket(ticket),
    failure(`The run was given up after its worker stopped ${MOST_TRIES} times.`),
  );
}

export const runJob: JobKind<RunTicket> = {
  queue: "runs",
  concurrency: ({ pool }) => pool.threads,
  handle: execute,
  abandon,
};

/** Runs that nobody waits for, such as the examples'. They go one at a time, and leave the other threads free. */
export const backgroundRunJob: JobKind<RunTicket> = {
  queue: "background-runs",
  concurrency: () => 1,
  handle: execute,
  abandon,
};
