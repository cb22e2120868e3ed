import type { Job } from "pg-boss";
import type { Core } from "../core";
import { jobKinds } from "./kinds";
import { abandonedQueue } from "./queue";

const POLLING = { pollingIntervalSeconds: 2, notifyPollingIntervalSeconds: 2, heartbeatRefreshSeconds: 2 };

async function work(
  { queue: boss, log }: Core,
  queue: string,
  handle: (job: Job<never>) => Promise<void>,
): Promise<void> {
  const workerId: string = await boss.work<never>(queue, POLLING, async (jobs) => {
    try {
      for (const job of jobs) await handle(job);
    } catch (error) {
      log.warn({ err: error, queue }, "A job was interrupted");
      throw error;
    } finally {
      // Or a backlog would wait for the next poll after each job.
      boss.notifyWorker(workerId);
    }
  });
}

/** Makes this process take queued work, until the core is closed. */
export async function startWorker(core: Core): Promise<void> {
  for (const kind of jobKinds) {
    for (let slot = 0; slot < kind.concurrency(core); slot++) {
      await work(core, kind.queue, ({ data, signal }) => kind.handle(core, data, signal));
    }
    await work(core, abandonedQueue(kind.queue), ({ data }) => kind.abandon(core, data));
  }
}
