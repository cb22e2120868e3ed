import { setImmediate as nextTurn } from "node:timers/promises";
import { sql } from "drizzle-orm";
import type { Database } from "../storage";
import { MEGABYTE } from "./disk";

/** Half of one of the log's files, so that two or three of them are used in turn. */
const MOST_LOG_BYTES = 8 * MEGABYTE;
const LONGEST_WAIT_MS = 300_000;

/** The thresholds of PostgreSQL's own autovacuum, roughly. */
const neglectedTables = sql`select relid::regclass::text as name from pg_stat_all_tables
  where schemaname <> 'pg_toast' and (n_dead_tup > 50 + 0.1 * n_live_tup
    or (schemaname <> 'pg_catalog' and n_mod_since_analyze > 50 + 0.1 * n_live_tup))`;

async function logPosition(db: Database): Promise<number> {
  const { rows } = await db.execute(sql`select pg_current_wal_insert_lsn() - '0/0' as bytes`);
  return Number(rows[0]?.bytes);
}

async function vacuum(db: Database, stop: AbortSignal): Promise<void> {
  await db.execute(sql`select pg_stat_force_next_flush()`);
  for (const { name } of (await db.execute(neglectedTables)).rows) {
    // Requests are served between tables.
    await nextTurn();
    if (stop.aborted) return;
    await db.execute(sql.raw(`vacuum (analyze) ${name}`));
  }
}

/** A used file of the log is kept to be used again. With one to spare, the log needs no more room when the disk fills. */
export async function keepSpareLog(db: Database): Promise<void> {
  if ((await db.execute(sql`select from pg_ls_waldir()`)).rows.length > 1) return;
  await db.execute(sql`select pg_switch_wal()`);
  await db.execute(sql`checkpoint`);
}

/**
 * PGlite has no checkpointer and no autovacuum. Call what this gives every few seconds: it frees dead rows and the log
 * once enough has been written, and writes nothing while nothing else does.
 */
export async function createTidier(
  db: Database,
  stop: AbortSignal,
): Promise<(hasRoom: boolean) => Promise<void>> {
  let last = { position: await logPosition(db), time: Date.now() };
  return async (hasRoom) => {
    const written = (await logPosition(db)) - last.position;
    if (written < (Date.now() - last.time < LONGEST_WAIT_MS ? MOST_LOG_BYTES : 1)) return;
    if (hasRoom) await vacuum(db, stop);
    await db.execute(sql`checkpoint`);
    last = { position: await logPosition(db), time: Date.now() };
  };
}
