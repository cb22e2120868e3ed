import type { Database } from "@hedgerow/db";
import { type RunStatus, runs, type studies } from "@hedgerow/db/schema";
import { and, eq, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { UserCaller } from "../access/caller";
import { announce } from "../events";
import { watchChanges } from "../live/watch";

/** Work is what a user starts, follows and cancels: a run or a study. It is solved in one or more jobs. */
export type WorkTable = typeof runs | typeof studies;
export type Work<Table extends WorkTable = WorkTable> = Table["$inferSelect"];
export type WorkState = PgUpdateSetSource<typeof runs> & PgUpdateSetSource<typeof studies>;

/** Spelled as the indexes spell it, or PostgreSQL would not use them. */
export const isUnfinished = ({ status }: WorkTable): SQL => sql`${status} in ('QUEUED', 'RUNNING')`;

export function hasFinished({ status }: { status: RunStatus }): boolean {
  return status !== "QUEUED" && status !== "RUNNING";
}

/** A job may act only while its work is unfinished, and has not been queued anew with another ticket. */
export function holdsTicket(table: WorkTable, id: string, ticket: string): SQL | undefined {
  return and(eq(table.id, id), eq(table.ticket, ticket), isUnfinished(table));
}

/** Each table takes the columns that it has. */
export function ending(status: RunStatus, error: string | null = null): WorkState {
  return { status, error, stage: null, pendingPoints: 0, finishedAt: new Date() };
}

export function announceWork(
  tx: Database,
  table: WorkTable,
  { id, teamId, scenarioId }: Pick<Work, "id" | "teamId" | "scenarioId">,
  kindOfRun: "RUN" | "RUN_PROGRESS" = "RUN",
): Promise<void> {
  return announce(tx, { kind: table === runs ? kindOfRun : "STUDY", teamId, scenarioId, subjectId: id });
}

/** Changes the work that `where` finds, if any, and tells those who follow it. */
export function advance(
  db: Database,
  table: WorkTable,
  where: SQL | undefined,
  state: WorkState,
  kindOfRun?: "RUN_PROGRESS",
): Promise<void> {
  return db.transaction(async (tx) => {
    const { id, teamId, scenarioId } = table;
    const [work] = await tx.update(table).set(state).where(where).returning({ id, teamId, scenarioId });
    if (work) await announceWork(tx, table, work, kindOfRun);
  });
}

export type Watcher<Row> = (
  caller: UserCaller,
  id: string,
  signal: AbortSignal,
) => Promise<AsyncGenerator<Row>>;

/** Follows the work that `read` gives: as it is now, then after each change, until it has finished. */
export function watcherOf<Row extends Work>(
  read: (caller: UserCaller, id: string) => Promise<Row>,
): Watcher<Row> {
  return async (caller, id, signal) => {
    const { teamId } = await read(caller, id);
    const changes = watchChanges(caller, { teamId, signal, matches: ({ subjectId }) => subjectId === id });
    return (async function* states() {
      for await (const _ of changes) {
        const work = await read(caller, id);
        yield work;
        if (hasFinished(work)) return;
      }
    })();
  };
}
