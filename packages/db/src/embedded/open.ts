import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { PGlite } from "@electric-sql/pglite";
import { drizzle } from "drizzle-orm/pglite";
import { fromPglite } from "pg-boss";
import { dump } from "../backup/dump";
import { codeOf } from "../failures";
import {
  type Database,
  type Disk,
  DiskFullError,
  type Storage,
  StorageError,
  type StorageOptions,
} from "../storage";
import { DEFAULT_RESERVE_MEGABYTES, MEGABYTE, readDisk } from "./disk";
import { DURABLE_START, DurableFiles } from "./durable-files";
import { claimFormat, clusterPath } from "./folder-format";
import { lockFolder } from "./folder-lock";
import { keepingPlans } from "./kept-plans";
import { syncFolder, syncTree } from "./sync";

/** A new database, with its tables and a spare file for its log. */
const NEW_DATABASE_BYTES = 64 * MEGABYTE;
const READ_ONLY_TRANSACTION = "25006";

/** Made aside, so that a first start that is killed leaves no half-made database behind. */
async function createCluster(folder: string, { freeBytes, reserveBytes }: Disk): Promise<void> {
  const needed = reserveBytes + NEW_DATABASE_BYTES;
  if (freeBytes < needed) {
    throw new StorageError(
      `A new database needs ${needed / MEGABYTE} MB, and the disk of ${folder} has ${Math.floor(freeBytes / MEGABYTE)} MB free. ` +
        "Make room, or set HEDGEROW_DATA_DIR to a folder on another disk.",
    );
  }
  const draft = `${clusterPath(folder)}.draft`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  await syncTree(draft);
  await rename(draft, clusterPath(folder));
  await syncFolder(folder);
}

/**
 * All that users store is written in transactions, so those become read-only while the disk is nearly full.
 * Single statements go on, which keeps signing in and the like working from the reserve.
 */
function refuseWritesWhenFull(db: Database, disk: () => Disk): void {
  const begin = db.transaction.bind(db);
  db.transaction = (task, config) => {
    const { problem } = disk();
    if (!problem) return begin(task, config);
    return begin(task, { ...config, accessMode: "read only" }).catch((error) => {
      throw codeOf(error) === READ_ONLY_TRANSACTION ? new DiskFullError(problem) : error;
    });
  };
}

export async function openEmbedded(folder: string, options: StorageOptions): Promise<Storage> {
  const { reserveMegabytes = DEFAULT_RESERVE_MEGABYTES, queryLogger: logger, onPanic } = options;
  const lock = await lockFolder(folder);
  const disk = (): Disk => readDisk(folder, reserveMegabytes * MEGABYTE);
  try {
    await claimFormat(folder);
    if (!existsSync(clusterPath(folder))) await createCluster(folder, disk());
    const files = new DurableFiles(clusterPath(folder));
    const client = await PGlite.create({
      fs: files,
      startParams: DURABLE_START,
      onStderr(text) {
        const [, reason] = /PANIC: +(.*)/.exec(text) ?? [];
        if (reason) onPanic?.(reason);
        return false;
      },
    });
    files.mayGrow = () => {
      const { freeBytes, reserveBytes } = disk();
      return freeBytes >= reserveBytes / 2;
    };
    const db: Database = drizzle({ client: keepingPlans(client), casing: "snake_case", logger });
    lock.answerWith((socket) => dump(db, socket));
    return {
      db,
      embedded: { folder, disk, guardDisk: () => refuseWritesWhenFull(db, disk) },
      queueConnection: { db: fromPglite(client), backend: "pglite" },
      listen: async (channel, onMessage) => void (await client.listen(channel, onMessage)),
      session: (task) => task(db),
      async close() {
        await lock.stopAnswering();
        await client.close();
        await lock.release();
      },
    };
  } catch (error) {
    await lock.release();
    throw error;
  }
}
