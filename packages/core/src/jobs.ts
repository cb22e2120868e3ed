import type { Core } from "./core";
import type { AnyJobKind } from "./queue/attempt";
import { takeJobs } from "./queue/worker";
import { backgroundRunJob, runJob } from "./runs/execute";
import { studyJob } from "./studies/execute";

export const jobKinds: readonly AnyJobKind[] = [runJob, backgroundRunJob, studyJob];

/** Makes this process take queued work, until the core is closed. */
export const startWorker = (core: Core): Promise<void> => takeJobs(core, jobKinds);
