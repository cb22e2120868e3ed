import { existsSync } from "node:fs";
import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { readDisk } from "../embedded/disk";
import { users } from "../schema";
import { type Database, type Embedded, StorageError } from "../storage";
import { saveBackup } from "./save";

export interface DatedBackups {
  folder: string;
  /** How many are kept. */
  count: number;
}

const DATED = /^hedgerow-\d{4}-\d\d-\d\d\.backup$/;
const RETRY_MS = 3_600_000;

/** Removes the oldest, and the drafts of a process that was killed. Files of other names are someone else's. */
async function prune({ folder, count }: DatedBackups): Promise<void> {
  const names = (await readdir(folder)).sort();
  const drafts = names.filter(
    (name) => name.endsWith(".draft") && DATED.test(name.replace(/\.\w+\.draft$/, "")),
  );
  const oldest = names.filter((name) => DATED.test(name)).slice(0, -count);
  for (const name of [...drafts, ...oldest]) await rm(join(folder, name));
}

/** The rows are set aside beside the database, and then packed into the file. Neither may use up the reserve. */
async function refuseWithoutRoom(db: Database, embedded: Embedded, folder: string): Promise<void> {
  const { rows } = await db.execute(sql`select pg_database_size(current_database()) as bytes`);
  const needed = embedded.disk().reserveBytes + 2 * Number(rows[0]?.bytes);
  const short = [embedded.folder, folder].find((path) => readDisk(path, needed).problem);
  if (short) throw new StorageError(`The disk of ${short} has too little room for a backup.`);
}

/** Call what this gives as often as you like. It writes one backup on each day with a change, and then gives its file. */
export function createDatedBackups(
  db: Database,
  embedded: Embedded,
  backups: DatedBackups,
): () => Promise<string | undefined> {
  let [lastTransaction, notBefore] = ["", 0];
  return async () => {
    const file = join(backups.folder, `hedgerow-${new Date().toISOString().slice(0, 10)}.backup`);
    if (Date.now() < notBefore || existsSync(file)) return undefined;
    const { rows } = await db.execute(
      sql`select pg_snapshot_xmax(pg_current_snapshot())::text as next from ${users} limit 1`,
    );
    // Without a user there is no work, only what a first start makes by itself.
    const transaction = String(rows[0]?.next ?? "");
    if (transaction === lastTransaction) return undefined;
    notBefore = Date.now() + RETRY_MS;
    await mkdir(backups.folder, { recursive: true, mode: 0o700 });
    await refuseWithoutRoom(db, embedded, backups.folder);
    await saveBackup({ folder: embedded.folder }, file);
    [lastTransaction, notBefore] = [transaction, 0];
    await prune(backups);
    return file;
  };
}
