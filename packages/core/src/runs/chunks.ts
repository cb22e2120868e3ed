// A large population's run is a job for each chunk of its investors, and then one that adds them up.
import type { Database } from "@hedgerow/db";
import { runChunks, runs } from "@hedgerow/db/schema";
import { formatExact } from "@hedgerow/parameters";
import type { ChunkSums } from "@hedgerow/solver/population";
import { and, asc, eq, inArray, isNotNull, lt, or, type SQL, sql } from "drizzle-orm";
import type { Core } from "../core";
import type { Attempt, JobKind, Settlement } from "../queue/attempt";
import { enqueue, type QueueOf } from "../queue/queue";
import { advance, ending } from "../queue/work";
import type { Run } from "./lookup";
import { storeResult } from "./results";

export const CHUNK_QUEUE: QueueOf<typeof runs> = { queue: "run-chunks", table: runs, idKey: "runId" };

/** How long a run that stopped can be resumed from. */
const KEPT_DAYS = 30;

interface ChunkJob {
  runId: string;
  ticket: string;
  count: number;
  /** Null for the job that adds them up. */
  index: number | null;
}

const sameInputs = ({ teamId, inputHash }: Run): SQL | undefined =>
  and(eq(runs.teamId, teamId), eq(runs.inputHash, inputHash));

/** Chunks take turns on the run's row, so exactly one of them is the last. */
async function isStillMine(tx: Database, mine: SQL | undefined): Promise<boolean> {
  return (await tx.select({ id: runs.id }).from(runs).where(mine).for("no key update")).length > 0;
}

function dropChunksOf(tx: Database, which: SQL | undefined): PromiseLike<unknown> {
  const ended = tx
    .select({ id: runs.id })
    .from(runs)
    .where(and(isNotNull(runs.finishedAt), which));
  return tx.delete(runChunks).where(inArray(runChunks.runId, ended));
}

/** Shows how far the run has come, and gives the chunks that it lacks. */
async function takeStock(
  tx: Database,
  mine: SQL | undefined,
  { runId, count }: Omit<ChunkJob, "index">,
): Promise<number[]> {
  const rows = await tx.select({ index: runChunks.index }).from(runChunks).where(eq(runChunks.runId, runId));
  const done = new Set(rows.map(({ index }) => index));
  const stage =
    done.size < count
      ? `Solving investors: ${formatExact(done.size)} of ${formatExact(count)} parts done`
      : "Adding up";
  const progress = sql`greatest(${runs.progress}, ${done.size / count})`;
  await advance(tx, runs, mine, { progress, stage }, "RUN_PROGRESS");
  return Array.from({ length: count }, (_, index) => index).filter((index) => !done.has(index));
}

function enqueueChunks(core: Core, tx: Database, teamId: string, jobs: ChunkJob[]): Promise<void> {
  // Early chunks go first, so a team's runs take turns and a small one passes a large one.
  const queued = jobs.map((data) => ({ data, priority: data.index === null ? 1 : -data.index }));
  return enqueue(core.queue, tx, { ...CHUNK_QUEUE, teamId }, queued);
}

/** Queues a run's chunks, but for those that another run of the team on the same inputs has solved. */
export function splitIntoChunks(core: Core, run: Run, ticket: string, count: number): Settlement {
  return async (tx, mine) => {
    if (!(await isStillMine(tx, mine))) return;
    await tx.execute(sql`insert into ${runChunks} (run_id, index, count, sums)
      select distinct on (index) ${run.id}, index, count, sums from ${runChunks} join ${runs} on ${runs.id} = run_id
      where ${sameInputs(run)} and count = ${count} on conflict do nothing`);
    const isOld = lt(runs.finishedAt, new Date(Date.now() - KEPT_DAYS * 86_400_000));
    await dropChunksOf(tx, and(eq(runs.teamId, run.teamId), or(sameInputs(run), isOld)));
    const job = { runId: run.id, ticket, count };
    const missing = await takeStock(tx, mine, job);
    const indices = missing.length > 0 ? missing : [null];
    await enqueueChunks(
      core,
      tx,
      run.teamId,
      indices.map((index) => ({ ...job, index })),
    );
  };
}

async function solveChunk(core: Core, attempt: Attempt<Run, ChunkJob>, index: number): Promise<Settlement> {
  const { work, model, data, signal, report } = attempt;
  const { runId, count } = data;
  const done = sql`(select count(*) from ${runChunks} where ${runChunks.runId} = ${runId})`;
  const sums = await core.pool.solveChunk(model, work.parameters, index, {
    signal,
    timeLimitSeconds: core.limits.timeOfRun,
    onProgress: (fraction) =>
      report({
        progress: sql`greatest(${runs.progress}, least(1, (${done} + ${fraction || 0}::float8) / ${count}))`,
      }),
  });
  return async (tx, mine) => {
    if (!(await isStillMine(tx, mine))) return;
    await tx.insert(runChunks).values({ runId, index, count, sums }).onConflictDoNothing();
    if ((await takeStock(tx, mine, data)).length === 0)
      await enqueueChunks(core, tx, work.teamId, [{ ...data, index: null }]);
  };
}

async function addUp({ db, pool, limits }: Core, attempt: Attempt<Run, ChunkJob>): Promise<Settlement> {
  const { work, model, signal, patiently } = attempt;
  const rows = await patiently(async () =>
    db
      .select({ sums: runChunks.sums })
      .from(runChunks)
      .where(eq(runChunks.runId, work.id))
      .orderBy(asc(runChunks.index)),
  );
  const sums = rows.map((row) => row.sums as ChunkSums);
  const result = await pool.addChunks(model, work.parameters, sums, {
    signal,
    timeLimitSeconds: limits.timeOfRun,
  });
  return async (tx, mine) => {
    const resultId = await storeResult(tx, work.teamId, work.inputHash, result);
    await advance(tx, runs, mine, { ...ending("SUCCEEDED"), resultId, progress: 1 });
    await dropChunksOf(tx, sameInputs(work));
  };
}

/** One at a time, since a chunk takes every idle thread of its process. Others are left for other workers. */
export const chunkJob: JobKind<typeof runs, ChunkJob> = {
  ...CHUNK_QUEUE,
  concurrency: () => 1,
  solve: (core, attempt) =>
    attempt.data.index === null ? addUp(core, attempt) : solveChunk(core, attempt, attempt.data.index),
};
