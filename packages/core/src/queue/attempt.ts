import { setTimeout as sleep } from "node:timers/promises";
import { type Database, DiskFullError, isConnectionLoss, lackOfRoom } from "@hedgerow/db";
import { CancelledError, InputError, type Model } from "@hedgerow/solver";
import type { SQL } from "drizzle-orm";
import type { Core } from "../core";
import { newerEngine, readInputs } from "../models/stored";
import type { JobOutcome } from "../monitor";
import type { QueueOf } from "./queue";
import { advance, ending, holdsTicket, type Work, type WorkState, type WorkTable } from "./work";

const PROGRESS_EVERY_MS = 200;
const OUTAGE_PAUSE_MS = 1000;

export interface Attempt<Row, Data> {
  work: Row;
  model: Model;
  data: Data;
  /** Aborts when the work is cancelled, or the job is taken from this worker. */
  signal: AbortSignal;
  /** Shows how far the work has come. Call it as often as you like. */
  report(state: WorkState): void;
  /** Repeats a step while the database is away or takes no changes, so that an outage costs no finished solve. */
  patiently<Value>(step: () => Promise<Value>): Promise<Value>;
}

/** Stores what a job found, in the transaction that ends the job. `mine` finds the work while it holds the ticket. */
export type Settlement = (tx: Database, mine: SQL | undefined) => Promise<void>;

/** A kind of job. It says how to solve and what to store, and the queue does the rest. */
export interface JobKind<Table extends WorkTable, Data extends { ticket: string }> extends QueueOf<Table> {
  /** How many of these one process takes at a time. */
  concurrency(core: Core): number;
  /** Where one job is the whole of its work: what each attempt sets as it begins, and if it is interrupted. */
  whole?: { begun: WorkState; interrupted: WorkState };
  solve(core: Core, attempt: Attempt<Work<Table>, Data>): Promise<Settlement>;
  /** For work that goes on without a job that failed. Otherwise it fails with the job. */
  failPart?(core: Core, data: Data, reason: string): Settlement;
}

export type AnyJobKind = JobKind<WorkTable, { ticket: string }>;

/** A job in this worker's hands. */
export interface Claim {
  kind: AnyJobKind;
  data: { ticket: string };
  /** Aborts when the worker must let go of the job. */
  taken: AbortSignal;
  /** Ends the job with the transaction, or queues it `again`. False if it has passed to another worker. */
  release(tx: Database, again: boolean): Promise<boolean>;
}

const MOST_INVESTORS_NAMED = 5;

export function messageOf(error: unknown): string {
  // Each of these names an investor, so its path would add nothing.
  if (error instanceof InputError && error.issues.every(({ path }) => path === "population")) {
    const named = error.issues.slice(0, MOST_INVESTORS_NAMED).map(({ message }) => message);
    return [...named, ...(error.issues.length > named.length ? ["More investors fail too."] : [])].join("\n");
  }
  return error instanceof Error ? error.message : String(error);
}

const idOf = ({ kind, data }: Pick<Claim, "kind" | "data">): string => Reflect.get(data, kind.idKey);
const workOf = ({ kind, data }: Claim): SQL | undefined =>
  holdsTicket(kind.table, idOf({ kind, data }), data.ticket);

async function outlastOutage<Value>(taken: AbortSignal, step: () => Promise<Value>): Promise<Value> {
  for (;;) {
    try {
      return await step();
    } catch (error) {
      if (taken.aborted || !(isConnectionLoss(error) || error instanceof DiskFullError)) throw error;
      await sleep(OUTAGE_PAUSE_MS);
    }
  }
}

/** Only the job's present holder stores anything, so a worker that was taken for dead does no harm. */
function settle({ db }: Core, claim: Claim, settlement: Settlement, again = false): Promise<void> {
  return outlastOutage(claim.taken, () =>
    db.transaction(async (tx) => {
      if (await claim.release(tx, again)) await settlement(tx, workOf(claim));
    }),
  );
}

function failure({ table }: AnyJobKind, reason: string): Settlement {
  return (tx, mine) => advance(tx, table, mine, ending("FAILED", reason));
}

export function failJob(core: Core, claim: Claim, reason: string): Promise<void> {
  return settle(core, claim, claim.kind.failPart?.(core, claim.data, reason) ?? failure(claim.kind, reason));
}

/** Solves, storing the progress, until the work is cancelled or the job is taken. */
async function solve(core: Core, claim: Claim): Promise<Settlement> {
  const { db, events, log } = core;
  const { kind, data, taken } = claim;
  const { table, whole } = kind;
  const mine = workOf(claim);
  const patiently = <Value>(step: () => Promise<Value>): Promise<Value> => outlastOutage(taken, step);
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  let unsaved: WorkState | undefined;
  let [changed, syncing] = [false, false];
  const sync = async (): Promise<void> => {
    const [state, mayHaveEnded] = [unsaved, changed];
    [unsaved, changed] = [undefined, false];
    if (state) await advance(db, table, mine, state, "RUN_PROGRESS");
    if (mayHaveEnded && (await patiently(async () => db.$count(table, mine))) === 0) abort();
  };
  const ticker = setInterval(async () => {
    // One at a time, or a slow database would be sent ever more.
    if (syncing) return;
    syncing = true;
    await sync().catch((error) => log.debug({ err: error }, "Progress was not stored"));
    syncing = false;
  }, PROGRESS_EVERY_MS);
  const stopListening = events.listen((heard) => {
    const isOwn = "subjectId" in heard && heard.subjectId === idOf(claim);
    changed ||=
      heard.kind === "CATCH_UP" || heard.kind === "DELETION" || (isOwn && heard.kind !== "RUN_PROGRESS");
  });
  taken.addEventListener("abort", abort);
  try {
    taken.throwIfAborted();
    const [stored] = (await patiently(async () => db.select().from(table).where(mine))) as Work[];
    if (!stored) return async () => {};
    const { model, parameters } = await patiently(() => readInputs(core, stored));
    const work = { ...stored, parameters };
    if (newerEngine({ model, parameters }, work) !== null)
      return failure(
        kind,
        "The model's engine changed after this was queued. Start it again to use the new one.",
      );
    const begun = { status: "RUNNING", startedAt: new Date(), ...whole?.begun } as const;
    if (whole || work.status === "QUEUED") await patiently(() => advance(db, table, mine, begun));
    const report = (state: WorkState): void => {
      unsaved = state;
    };
    return await kind.solve(core, { work, model, data, signal: stop.signal, report, patiently });
  } finally {
    clearInterval(ticker);
    stopListening();
  }
}

/** One attempt at a job. What fails by itself is not tried again, and what is interrupted goes back to the queue. */
export async function attemptJob(core: Core, claim: Claim): Promise<JobOutcome> {
  const { kind, taken } = claim;
  let solved = false;
  try {
    const settlement = await solve(core, claim);
    solved = true;
    await settle(core, claim, settlement);
    return "done";
  } catch (error) {
    if (taken.aborted) {
      const wait: Settlement = async (tx, mine) =>
        kind.whole && advance(tx, kind.table, mine, kind.whole.interrupted);
      await settle(core, claim, wait, true);
      return "interrupted";
    }
    if (!(error instanceof CancelledError)) core.log.warn({ err: error, id: idOf(claim) }, "A job failed");
    const refused = "The database refused the result. The server's log gives its reason.";
    await failJob(core, claim, solved ? (lackOfRoom(error) ?? refused) : messageOf(error));
    return error instanceof CancelledError ? "cancelled" : "failed";
  }
}
