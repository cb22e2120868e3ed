import { sql } from "drizzle-orm";
import { IN_USE_LOCK } from "../locks";
import { dropTables, lockTables, readLevel } from "../migrations";
import { connectStorage } from "../open";
import { users } from "../schema";
import { type Database, type Storage, StorageError, type StorageLocation } from "../storage";
import { type BackupSummary, checkBackup, type PendingJob } from "./format";
import { load } from "./load";

/** The queue that takes a backup's unfinished work. */
export interface JobSink {
  add(tx: Database, jobs: PendingJob[]): Promise<void>;
  close(): Promise<void>;
}

/** Without a user there is no work, only what a first start makes by itself. */
async function refuseUnlessVacant(tx: Database): Promise<void> {
  await lockTables(tx);
  if ((await readLevel(tx)) > 0 && (await tx.$count(users)) > 0) {
    throw new StorageError(
      "This database already holds work, and has been left untouched. " +
        "Restore into a new one: set HEDGEROW_DATA_DIR to a new folder, or DATABASE_URL to an empty database.",
    );
  }
  const { rows } = await tx.execute(sql`select 1 where pg_try_advisory_xact_lock(${IN_USE_LOCK})`);
  if (rows.length === 0) {
    throw new StorageError(
      "A Hedgerow server or worker is using this database. Stop them all, then restore.",
    );
  }
}

/** Restores all of a backup or none of it. */
export async function restoreBackup(
  location: StorageLocation,
  file: string,
  openSink: (storage: Storage) => Promise<JobSink>,
): Promise<BackupSummary> {
  const summary = await checkBackup(file);
  const storage = await connectStorage(location);
  let sink: JobSink | undefined;
  try {
    // Once before the queue makes its own tables, so that a refusal writes nothing.
    await storage.db.transaction(refuseUnlessVacant);
    sink = await openSink(storage);
    await storage.db.transaction(async (tx) => {
      await refuseUnlessVacant(tx);
      await dropTables(tx);
      await tx.execute(sql`delete from pgboss.job`);
      await sink?.add(tx, await load(tx, file));
    });
    return summary;
  } finally {
    await sink?.close();
    await storage.close();
  }
}
