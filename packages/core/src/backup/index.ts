import type { StorageLocation } from "@hedgerow/db";
import { type BackupSummary, restoreBackup } from "@hedgerow/db/backup";
import type { Logger } from "pino";
import { jobKinds } from "../jobs";
import { enqueue, namesOf, openQueue } from "../queue/queue";

export { type BackupSummary, checkBackup, saveBackup } from "@hedgerow/db/backup";

/** Restores a backup, and queues again the runs and studies that it caught unfinished. */
export function restore(location: StorageLocation, file: string, log: Logger): Promise<BackupSummary> {
  return restoreBackup(location, file, async (storage) => {
    const boss = await openQueue(storage, jobKinds, log);
    return {
      async add(tx, pending) {
        for (const kind of jobKinds) {
          const jobs = pending.filter(({ queue }) => namesOf(kind).includes(queue));
          await enqueue(boss, tx, kind, jobs);
        }
      },
      close: () => boss.stop(),
    };
  });
}
