import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { clusterPath } from "../embedded/folder-format";
import { askHolder } from "../embedded/folder-lock";
import { syncFolder } from "../embedded/sync";
import { connectStorage } from "../open";
import { StorageError, type StorageLocation } from "../storage";
import { dump } from "./dump";
import { type BackupSummary, checkBackup } from "./format";

async function dumpFrom(location: StorageLocation, output: Writable): Promise<void> {
  if ("folder" in location) {
    const { folder } = location;
    if (!existsSync(clusterPath(folder))) {
      throw new StorageError(
        `There is no database in ${folder} that this user can read. Set HEDGEROW_DATA_DIR or DATABASE_URL as the server has it, and run this as the server's user.`,
      );
    }
    const answer = await askHolder(folder);
    if (answer) return pipeline(answer, output);
  }
  const storage = await connectStorage(location);
  await storage.session((session) => dump(session, output)).finally(() => storage.close());
}

/** Changes nothing in the database. The file appears, or is replaced, only once it is whole and on disk. */
export async function saveBackup(location: StorageLocation, file: string): Promise<BackupSummary> {
  const existing = await stat(file).catch(() => undefined);
  if (existing && !existing.isFile())
    throw new StorageError(`${file} is not a file. Name the file to write.`);
  const draft = `${file}.${randomBytes(4).toString("hex")}.draft`;
  const handle = await open(draft, "wx", 0o600).catch(({ code }: NodeJS.ErrnoException) => {
    throw new StorageError(`Cannot write ${file} (${code}).`);
  });
  const output = handle.createWriteStream({ flush: true });
  try {
    await dumpFrom(location, output);
    const summary = await checkBackup(draft).catch((cause) => {
      throw new StorageError(
        "No backup was written: the server stopped or failed while sending it, or is a newer release than this command.",
        { cause },
      );
    });
    await rename(draft, file);
    await syncFolder(dirname(file));
    return summary;
  } finally {
    output.destroy();
    await rm(draft, { force: true });
  }
}
