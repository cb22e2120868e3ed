import type { Core } from "./core";
import type { AnyJobKind } from "./queue/attempt";
import { adoptJobs } from "./queue/queue";
import { Worker } from "./queue/worker";
import { backgroundRunJob, runJob } from "./runs/execute";
import { studyJob } from "./studies/execute";

export const jobKinds: readonly AnyJobKind[] = [runJob, backgroundRunJob, studyJob];

/** Makes this process take queued work, until the core is closed. */
export async function startWorker(core: Core): Promise<void> {
  await adoptJobs(core.db, jobKinds);
  core.workers.push(new Worker(core, jobKinds));
}
