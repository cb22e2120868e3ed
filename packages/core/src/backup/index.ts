import type { StorageLocation } from "@hedgerow/db";
import { type BackupSummary, restoreBackup } from "@hedgerow/db/backup";
import type { Logger } from "pino";
import { jobKinds } from "../jobs";
import { enqueue, openQueue, queueNames } from "../queue/queue";

export { type BackupSummary, checkBackup, saveBackup } from "@hedgerow/db/backup";

/** Restores a backup, and queues again the runs and studies that it caught unfinished. */
export function restore(location: StorageLocation, file: string, log: Logger): Promise<BackupSummary> {
  return restoreBackup(location, file, async (storage) => {
    const boss = await openQueue(storage, jobKinds, log);
    return {
      async add(tx, pending) {
        for (const name of queueNames(jobKinds)) {
          const jobs = pending.filter(({ queue }) => queue === name);
          await enqueue(
            boss,
            tx,
            name,
            jobs.map(({ data, priority }) => ({ data, priority })),
          );
        }
      },
      close: () => boss.stop(),
    };
  });
}
