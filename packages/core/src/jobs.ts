import { sql } from "drizzle-orm";
import type { Core } from "./core";
import type { AnyJobKind } from "./queue/attempt";
import { type Line, readLines } from "./queue/claims";
import { adoptJobs } from "./queue/queue";
import { Worker } from "./queue/worker";
import { chunkJob } from "./runs/chunks";
import { backgroundRunJob, runJob } from "./runs/execute";
import { studyJob } from "./studies/execute";

export const jobKinds: readonly AnyJobKind[] = [runJob, backgroundRunJob, chunkJob, studyJob];

/** Makes this process take queued work, until the core is closed. */
export async function startWorker(core: Core): Promise<void> {
  await adoptJobs(core.db, jobKinds);
  core.workers.push(new Worker(core, jobKinds));
}

export interface QueueState {
  queues: Pick<Line, "queue" | "waiting" | "active" | "longestWaitSeconds">[];
  databaseBytes: number;
}

/** For an operator: the state of every queue over all teams, and the size of the database that holds them. */
export async function readQueues({ db }: Core): Promise<QueueState> {
  const lines = await readLines(db);
  const queues = jobKinds.map(({ queue }) => {
    const own = lines.filter((line) => line.queue === queue);
    const total = (count: "waiting" | "active"): number => own.reduce((sum, line) => sum + line[count], 0);
    const longestWaitSeconds = Math.max(0, ...own.map((line) => line.longestWaitSeconds));
    return { queue, waiting: total("waiting"), active: total("active"), longestWaitSeconds };
  });
  const { rows } = await db.execute(sql`select pg_database_size(current_database()) as bytes`);
  return { queues, databaseBytes: Number(rows[0]?.bytes) };
}
