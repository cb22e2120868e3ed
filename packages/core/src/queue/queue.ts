import type { Database, Storage } from "@hedgerow/db";
import { sql } from "drizzle-orm";
import { fromDrizzle, type JobInsert, PgBoss } from "pg-boss";
import type { Logger } from "pino";

/** How often a job is tried when its worker dies. A solve that fails by itself is not tried again. */
export const MOST_TRIES = 3;

export const abandonedQueue = (queue: string): string => `${queue}-abandoned`;

export function queueNames(kinds: readonly { queue: string }[]): string[] {
  return kinds.flatMap(({ queue }) => [queue, abandonedQueue(queue)]);
}

async function createQueues(boss: PgBoss, kinds: readonly { queue: string }[]): Promise<void> {
  const keep = { deleteAfterSeconds: 3600, retentionSeconds: 365 * 86_400 };
  for (const { queue } of kinds) {
    await boss.createQueue(abandonedQueue(queue), {
      ...keep,
      notify: true,
      heartbeatSeconds: 10,
      retryLimit: 100,
      retryDelay: 5,
    });
    await boss.createQueue(queue, {
      ...keep,
      notify: true,
      heartbeatSeconds: 10,
      retryLimit: MOST_TRIES - 1,
      expireInSeconds: 23 * 3600,
      deadLetter: abandonedQueue(queue),
    });
  }
}

export async function openQueue(
  storage: Storage,
  kinds: readonly { queue: string }[],
  log: Logger,
): Promise<PgBoss> {
  const boss = new PgBoss({
    ...storage.queueConnection,
    useListenNotify: true,
    schedule: false,
    // A dead worker is noticed only as often as these run.
    superviseIntervalSeconds: 2,
    monitorIntervalSeconds: 2,
  });
  boss.on("error", (error) => log.warn({ err: error }, "The queue met an error"));
  try {
    await boss.start();
    await createQueues(boss, kinds);
  } catch (error) {
    // Its timers and connections would keep the process alive.
    await boss.stop({ graceful: false });
    throw error;
  }
  return boss;
}

/** Enqueues inside a transaction, so that the jobs exist exactly if their reason does. */
export async function enqueue(boss: PgBoss, tx: Database, queue: string, jobs: JobInsert[]): Promise<void> {
  if (jobs.length > 0) await boss.insert(queue, jobs, { db: fromDrizzle(tx, sql) });
}
