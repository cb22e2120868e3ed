import type { Database, Storage } from "@hedgerow/db";
import { sql } from "drizzle-orm";
import { fromDrizzle, PgBoss } from "pg-boss";
import type { Logger } from "pino";
import { announce } from "../events";
import type { WorkTable } from "./work";

/** How often a job may take its worker down. A solve that fails by itself is not tried again. */
export const MOST_TRIES = 3;

/** A queue, and the work that its jobs belong to. */
export interface QueueOf<Table extends WorkTable = WorkTable> {
  queue: string;
  table: Table;
  /** The field of a job's data that holds the id of its work. */
  idKey: string;
}

export interface NewJob {
  data: object;
  /** Within a team, the highest goes first. */
  priority?: number;
}

const SETTINGS = { notify: false, retryLimit: MOST_TRIES - 1 };

/** Release 0.1.0 had a second queue for the jobs that had lost their worker. */
export const namesOf = ({ queue }: QueueOf): string[] => [queue, `${queue}-abandoned`];

/** Gives its team and its tries to each job that came from a backup or from release 0.1.0, which also kept finished jobs. */
export async function adoptJobs(db: Database, queues: readonly QueueOf[]): Promise<void> {
  await db.execute(sql`delete from pgboss.job where state > 'active'`);
  for (const kind of queues) {
    const { queue, table, idKey } = kind;
    await db.execute(sql`update pgboss.job
      set name = ${queue}, group_id = ${table.teamId}, retry_limit = ${SETTINGS.retryLimit} from ${table}
      where job.name in ${namesOf(kind)} and group_id is null and ${table.id} = data ->> ${idKey}::text`);
  }
}

/** pg-boss stores the jobs and hands them out. Whose turn it is, and when a worker is dead, is decided in this folder. */
export async function openQueue(storage: Storage, queues: readonly QueueOf[], log: Logger): Promise<PgBoss> {
  const boss = new PgBoss({
    ...storage.queueConnection,
    schedule: false,
    // Its supervisor takes a process that slept for dead. These three also write while there is no work.
    supervise: false,
    registerInstance: false,
    bamIntervalSeconds: 20 * 86_400,
  });
  boss.on("error", (error) => log.warn({ err: error }, "The queue met an error"));
  try {
    await boss.start();
    for (const { queue } of queues) {
      await boss.createQueue(queue, SETTINGS);
      // Creating leaves a queue that exists as it is.
      await boss.updateQueue(queue, { ...SETTINGS, deadLetter: null });
    }
  } catch (error) {
    // Its timers would keep the process alive.
    await boss.stop({ graceful: false });
    throw error;
  }
  return boss;
}

/** Enqueues inside a transaction, so that the jobs exist exactly if their reason does. */
export async function enqueue(
  boss: PgBoss,
  tx: Database,
  { queue, teamId }: { queue: string; teamId?: string },
  jobs: NewJob[],
): Promise<void> {
  if (jobs.length === 0) return;
  const group = teamId === undefined ? undefined : { id: teamId };
  const rows = jobs.map(({ data, priority }) => ({ data, priority, group }));
  await boss.insert(queue, rows, { db: fromDrizzle(tx, sql) });
  await announce(tx, { kind: "JOBS" });
}

/** They would do nothing without their ticket, but thousands of them would keep the workers busy. */
export async function dropWaitingJobs(
  tx: Database,
  { queue, idKey }: QueueOf,
  workId: string,
): Promise<void> {
  await tx.execute(sql`delete from pgboss.job
    where name = ${queue} and state < 'active' and data ->> ${idKey}::text = ${workId}`);
}
