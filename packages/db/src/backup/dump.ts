import { randomBytes } from "node:crypto";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createGzip } from "node:zlib";
import { type SQL, sql } from "drizzle-orm";
import { MIGRATION_LOCK } from "../locks";
import { hasTable, readLevel } from "../migrations";
import { type Database, StorageError } from "../storage";
import { type Entry, FORMAT, FORMAT_VERSION, type Header, type TableEntry, toLines } from "./format";
import { columnsOf, coveredTables } from "./tables";

const BATCH_CHARACTERS = 2 ** 20;
const MOST_BATCH_ROWS = 128;

interface Snapshot {
  header: Header;
  sections: { cursor: SQL; heading?: TableEntry }[];
}

const pendingJobs = sql`
  select json_build_object('queue', name, 'data', data, 'priority', priority)::text as entry
  from pgboss.job where state in ('created', 'retry', 'active') order by created_on`;

/**
 * Held cursors keep what they saw after their transaction ends. So the embedded database's one
 * connection is busy only while the rows are set aside, however slowly they are then read.
 */
async function holdSnapshot(tx: Database): Promise<Snapshot> {
  const level = await readLevel(tx);
  if (level === 0) throw new StorageError("This database holds nothing of Hedgerow's to back up.");
  const sections: Snapshot["sections"] = [];
  const hold = async (query: SQL, heading?: TableEntry): Promise<void> => {
    const cursor = sql.raw(`backup_${randomBytes(8).toString("hex")}`);
    await tx.execute(sql`declare ${cursor} no scroll cursor with hold for ${query}`);
    sections.push({ cursor, heading });
  };
  for (const table of coveredTables(level)) {
    const columns = (await columnsOf(tx, table)).map(({ name }) => name);
    const values = sql.join(
      columns.map((name) => sql`${sql.identifier(name)}::text`),
      sql`, `,
    );
    await hold(sql`select to_json(array[${values}])::text as entry from ${sql.identifier(table)}`, {
      table,
      columns,
    });
  }
  if (await hasTable(tx, "pgboss.job")) await hold(pendingJobs);
  const createdAt = new Date().toISOString();
  return { header: { format: FORMAT, version: FORMAT_VERSION, level, createdAt }, sections };
}

async function takeSnapshot(session: Database): Promise<Snapshot> {
  // Before the transaction, whose view would otherwise date from before a migration that it waited for.
  await session.execute(sql`select pg_advisory_lock_shared(${MIGRATION_LOCK})`);
  try {
    return await session.transaction(
      async (tx) => {
        // Values are written in full and in one way, whatever the server's own settings.
        await tx.execute(sql`select set_config('timezone', 'UTC', true), set_config('datestyle', 'ISO', true),
          set_config('extra_float_digits', '3', true)`);
        return holdSnapshot(tx);
      },
      { isolationLevel: "repeatable read", accessMode: "read only" },
    );
  } finally {
    await session.execute(sql`select pg_advisory_unlock_shared(${MIGRATION_LOCK})`);
  }
}

async function* readSnapshot(session: Database, { header, sections }: Snapshot): AsyncGenerator<Entry[]> {
  yield [header];
  for (const { cursor, heading } of sections) {
    if (heading) yield [heading];
    // A row may hold a few bytes or many megabytes, so a batch is sized by the one before it.
    for (let count = 1; ; ) {
      const { rows } = await session.execute(sql`fetch ${sql.raw(String(count))} from ${cursor}`);
      const texts = rows.map(({ entry }) => String(entry));
      if (texts.length > 0) yield texts.map((text) => JSON.parse(text));
      if (texts.length < count) break;
      const longest = Math.max(...texts.map((text) => text.length));
      count = Math.min(2 * count, MOST_BATCH_ROWS, Math.ceil(BATCH_CHARACTERS / longest));
      // PGlite answers without leaving the event loop's turn, in which no request would be served.
      await nextTurn();
    }
  }
}

/** Writes a backup of the database as it is at one moment. `session` must be a single connection. */
export async function dump(session: Database, output: Writable): Promise<void> {
  const snapshot = await takeSnapshot(session);
  try {
    await pipeline(toLines(readSnapshot(session, snapshot)), createGzip(), output);
  } finally {
    for (const { cursor } of snapshot.sections) await session.execute(sql`close ${cursor}`);
  }
}
