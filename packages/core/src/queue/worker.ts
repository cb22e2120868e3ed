import { sql } from "drizzle-orm";
import { fromDrizzle, type JobWithMetadata } from "pg-boss";
import type { Core } from "../core";
import { type AnyJobKind, attemptJob, type Claim, failJob } from "./attempt";
import { drainDeadline } from "./drain";
import { abandonedQueue, enqueue, MOST_TRIES } from "./queue";

const WORK_OPTIONS = {
  pollingIntervalSeconds: 2,
  notifyPollingIntervalSeconds: 2,
  heartbeatRefreshSeconds: 2,
  includeMetadata: true,
} as const;

type Job = JobWithMetadata<never>;
type Handler = (core: Core, claim: Claim) => Promise<void>;

async function perform(core: Core, kind: AnyJobKind, job: Job, handle: Handler): Promise<void> {
  const { name, data, priority, retryLimit, retryCount } = job;
  const deadline = drainDeadline(core.queue);
  // Not AbortSignal.any, which would leave a trace of every job on the deadline.
  const taken = new AbortController();
  const take = (): void => taken.abort();
  for (const signal of [job.signal, deadline]) signal.addEventListener("abort", take);
  if (deadline.aborted) take();
  const release: Claim["release"] = async (tx, again) => {
    const { affected } = await core.queue.complete(name, job, undefined, { db: fromDrizzle(tx, sql) });
    // pg-boss counts a try whenever a job comes back. So a copy with its tries goes to the front.
    const copy = { data, priority: priority + 1, retryLimit: retryLimit - retryCount };
    if (affected > 0 && again) await enqueue(core.queue, tx, name, [copy]);
    return affected > 0;
  };
  await handle(core, { kind, data, taken: taken.signal, release }).finally(() =>
    deadline.removeEventListener("abort", take),
  );
}

export async function takeJobs(core: Core, kinds: readonly AnyJobKind[]): Promise<void> {
  const work = async (kind: AnyJobKind, queue: string, handle: Handler): Promise<void> => {
    const workerId: string = await core.queue.work(queue, WORK_OPTIONS, async (jobs: Job[]) => {
      // Or a backlog would wait for the next poll after each job.
      for (const job of jobs)
        await perform(core, kind, job, handle).finally(() => core.queue.notifyWorker(workerId));
    });
  };
  const reason = `It was given up after its worker stopped ${MOST_TRIES} times.`;
  for (const kind of kinds) {
    for (let slot = 0; slot < kind.concurrency(core); slot++) await work(kind, kind.queue, attemptJob);
    await work(kind, abandonedQueue(kind.queue), (_, claim) => failJob(core, claim, reason));
  }
}
