import { sql } from "drizzle-orm";
import { fromDrizzle, type JobWithMetadata } from "pg-boss";
import type { Core } from "../core";
import { drainDeadline } from "./drain";
import { jobKinds } from "./kinds";
import { abandonedQueue, insertJobs } from "./queue";

const WORK_OPTIONS = {
  pollingIntervalSeconds: 2,
  notifyPollingIntervalSeconds: 2,
  heartbeatRefreshSeconds: 2,
  includeMetadata: true,
} as const;

type Job = JobWithMetadata<never>;
type Handler = (data: never, taken: AbortSignal) => Promise<void>;

/** pg-boss counts a try whenever a job comes back. So this one ends, and a copy with its tries goes to the front. */
function handBack({ db, queue: boss }: Core, job: Job): Promise<void> {
  const { name, data, priority, retryLimit, retryCount } = job;
  const copy = { data, priority: priority + 1, retryLimit: retryLimit - retryCount };
  return db.transaction(async (tx) => {
    const { affected } = await boss.complete(name, job, undefined, { db: fromDrizzle(tx, sql) });
    if (affected > 0) await insertJobs(boss, tx, name, [copy]);
  });
}

async function perform(core: Core, job: Job, handle: Handler): Promise<void> {
  const deadline = drainDeadline(core.queue);
  // Not AbortSignal.any, which would leave a trace of every job on the deadline.
  const taken = new AbortController();
  const take = (): void => taken.abort();
  for (const signal of [job.signal, deadline]) signal.addEventListener("abort", take);
  try {
    deadline.throwIfAborted();
    await handle(job.data, taken.signal);
  } catch (error) {
    if (deadline.aborted) return await handBack(core, job);
    core.log.warn({ err: error, queue: job.name }, "A job was interrupted");
    throw error;
  } finally {
    deadline.removeEventListener("abort", take);
  }
}

async function work(core: Core, queue: string, handle: Handler): Promise<void> {
  const workerId: string = await core.queue.work(queue, WORK_OPTIONS, async (jobs: Job[]) => {
    try {
      for (const job of jobs) await perform(core, job, handle);
    } finally {
      // Or a backlog would wait for the next poll after each job.
      core.queue.notifyWorker(workerId);
    }
  });
}

/** Makes this process take queued work, until the core is closed. */
export async function startWorker(core: Core): Promise<void> {
  for (const kind of jobKinds) {
    for (let slot = 0; slot < kind.concurrency(core); slot++) {
      await work(core, kind.queue, (data, taken) => kind.handle(core, data, taken));
    }
    await work(core, abandonedQueue(kind.queue), (data) => kind.abandon(core, data));
  }
}
