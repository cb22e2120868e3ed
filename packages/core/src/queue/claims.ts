// What workers read and write in pg-boss's table of jobs. A job's `retry_limit` is the tries that it has to spare.
import type { Database } from "@hedgerow/db";
import { type SQL, sql } from "drizzle-orm";
import { fromDrizzle, type JobWithMetadata, type PgBoss } from "pg-boss";
import { announce } from "../events";
import { MOST_TRIES } from "./queue";

/** A worker that has been silent for this long has lost its jobs. */
export const LAPSE_SECONDS = 10;
/** The priority of a job whose worker died. It may be the cause, so it is tried with nothing beside it. */
const SUSPECT = 1_000_000;

export type Job = JobWithMetadata<{ ticket: string }>;

/** The jobs of one team in one queue. */
export type Line = {
  queue: string;
  teamId: string | null;
  waiting: number;
  suspects: number;
  /** On any worker. */
  active: number;
  lapsed: number;
  longestWaitSeconds: number;
};

const hasLapsed = sql.raw(`state = 'active' and heartbeat_on < now() - interval '${LAPSE_SECONDS} seconds'`);

/** Each fetch raises `retry_count`, which therefore tells one holder of a job from the next. */
function isHeld(jobs: readonly Job[]): SQL {
  const claims = jobs.map(({ name, id, retryCount }) => sql`(${name}, ${id}::uuid, ${retryCount}::integer)`);
  return sql`state = 'active' and (name, id, retry_count) in ${claims}`;
}

export async function readLines(db: Database): Promise<Line[]> {
  const { rows } = await db.execute(sql`select name as queue, group_id as "teamId",
      count(*) filter (where state < 'active')::integer as waiting,
      count(*) filter (where state < 'active' and priority >= ${SUSPECT})::integer as suspects,
      count(*) filter (where state = 'active')::integer as active,
      count(*) filter (where ${hasLapsed})::integer as lapsed,
      coalesce(date_part('epoch', now() - min(created_on) filter (where state < 'active')), 0) as "longestWaitSeconds"
    from pgboss.job where state <= 'active' group by name, group_id`);
  return rows as Line[];
}

/** Gives the first job of a line, unless another worker was quicker. */
export async function fetchFrom(
  boss: PgBoss,
  tx: Database,
  line: Line,
  lines: Line[],
): Promise<Job | undefined> {
  const [job] = await boss.fetch<Job["data"]>(line.queue, {
    includeMetadata: true,
    ignoreGroups: lines.flatMap(({ teamId }) => (teamId === null || teamId === line.teamId ? [] : teamId)),
    ...(line.suspects > 0 ? { minPriority: SUSPECT } : { maxPriority: SUSPECT - 1 }),
    db: fromDrizzle(tx, sql),
  });
  return job;
}

/**
 * Shows that the worker lives, and gives the jobs that it has lost meanwhile.
 * Those were taken from a worker that only slept, so they are cleared, and get their try back.
 */
export async function keepHolding(db: Database, jobs: readonly Job[]): Promise<Job[]> {
  if (jobs.length === 0) return [];
  const { rows } = await db.execute(
    sql`update pgboss.job set heartbeat_on = now() where ${isHeld(jobs)} returning id`,
  );
  const lost = jobs.filter(({ id }) => !rows.some((row) => row.id === id));
  for (const { name, id, priority } of lost) {
    await db.execute(sql`update pgboss.job
      set priority = ${priority}, retry_limit = least(retry_limit + 1, ${MOST_TRIES - 1}) where name = ${name} and id = ${id}`);
  }
  return lost;
}

/** Ends a job, or puts it back at the front with all its tries. False if it has passed to another worker. */
export async function release(tx: Database, job: Job, again: boolean): Promise<boolean> {
  const change = again
    ? sql`update pgboss.job set state = 'retry', priority = priority + 1`
    : sql`delete from pgboss.job`;
  const { rows } = await tx.execute(sql`${change} where ${isHeld([job])} returning id`);
  if (again) await announce(tx, { kind: "JOBS" });
  return rows.length > 0;
}

/**
 * Queues the jobs of silent workers again, as suspects. Only one that was alone in its process loses a try.
 * A worker marks all its jobs at once, so those that it held together have the same heartbeat.
 */
export async function recoverLapsed(db: Database): Promise<number> {
  const { rows } = await db.execute(sql`update pgboss.job
    set state = 'retry', priority = ${SUSPECT}, retry_limit = retry_limit - (not exists (
      select from pgboss.job other
      where other.state = 'active' and other.heartbeat_on = job.heartbeat_on and other.id <> job.id))::integer
    where ${hasLapsed} returning id`);
  return rows.length;
}

export const hasNoTriesLeft = ({ retryLimit }: Job): boolean => retryLimit < 0;
