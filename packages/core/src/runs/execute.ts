import { runs } from "@hedgerow/db/schema";
import { hasPopulation } from "@hedgerow/parameters";
import { sql } from "drizzle-orm";
import type { Core } from "../core";
import type { Attempt, JobKind, Settlement } from "../queue/attempt";
import { advance, ending, type WorkState } from "../queue/work";
import { splitIntoChunks } from "./chunks";
import type { Run } from "./lookup";
import { findResult, storeResult } from "./results";

interface RunTicket {
  runId: string;
  ticket: string;
}

function success(resultId: string, reused: boolean): WorkState {
  return { ...ending("SUCCEEDED"), resultId, reused, progress: 1 };
}

async function solve(core: Core, attempt: Attempt<Run, RunTicket>): Promise<Settlement> {
  const { db, pool, limits } = core;
  const { work, model, data, signal, report, patiently } = attempt;
  const { teamId, inputHash } = work;
  // An equal run may have finished while this one waited.
  const known = await patiently(() => findResult(db, teamId, inputHash));
  if (known) return (tx, mine) => advance(tx, runs, mine, success(known, true));

  const chunks = hasPopulation(work.parameters)
    ? await pool.countChunks(model, work.parameters, { signal })
    : 1;
  if (chunks > 1) return splitIntoChunks(core, work, data.ticket, chunks);

  let progress = 0;
  const result = await pool.solve(model, work.parameters, {
    signal,
    timeLimitSeconds: limits.timeOfRun,
    onProgress(fraction, stage) {
      progress = Math.min(1, Math.max(progress, fraction || 0));
      report({ progress, stage: stage ?? null });
    },
  });
  return async (tx, mine) =>
    advance(tx, runs, mine, success(await storeResult(tx, teamId, inputHash, result), false));
}

export const runJob: JobKind<typeof runs, RunTicket> = {
  queue: "runs",
  table: runs,
  idKey: "runId",
  concurrency: ({ pool }) => pool.threads,
  whole: {
    begun: { progress: 0, stage: null, attempts: sql`${runs.attempts} + 1` },
    interrupted: { status: "QUEUED", progress: 0, stage: null },
  },
  solve,
};

/** Runs that nobody waits for, such as the examples'. They go one at a time, and leave the other threads free. */
export const backgroundRunJob: typeof runJob = { ...runJob, queue: "background-runs", concurrency: () => 1 };
