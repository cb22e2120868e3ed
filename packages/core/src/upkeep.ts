import { setTimeout as sleep } from "node:timers/promises";
import { createTidier, type Database, type Embedded, keepSpareLog } from "@hedgerow/db";
import { createDatedBackups, type DatedBackups } from "@hedgerow/db/backup";
import type { Logger } from "pino";
import { announce } from "./events";

const ROUND_MS = 3000;

export interface UpkeepOptions {
  log: Logger;
  /** None are taken unless given. */
  backups?: DatedBackups;
}

/** Does for the embedded database what an operator and PostgreSQL's own processes would, until `stop` aborts. */
export async function lookAfter(
  db: Database,
  embedded: Embedded,
  { log, backups }: UpkeepOptions,
  stop: AbortSignal,
): Promise<void> {
  embedded.guardDisk();
  const warn = (message: string) => (error: unknown) =>
    void (stop.aborted || log.warn({ err: error }, message));
  const backUp = backups && createDatedBackups(db, embedded, backups);
  if (!embedded.disk().problem) await keepSpareLog(db).catch(warn("The database was not tidied"));
  const tidy = await createTidier(db, stop);
  let wasFull = false;
  let backingUp: Promise<void> | undefined;

  const round = async (): Promise<void> => {
    const { problem, freeBytes } = embedded.disk();
    if (problem && !wasFull) log.error({ folder: embedded.folder, freeBytes }, problem);
    if (!problem && wasFull) log.info({ freeBytes }, "The disk has room again, and changes are saved");
    if (wasFull !== (problem !== undefined)) await announce(db, { kind: "CATCH_UP" });
    wasFull = problem !== undefined;
    // Beside the rounds, which a large backup would hold up.
    backingUp ??= backUp?.()
      .then(
        (file) => void (file && log.info({ file }, "A backup was written")),
        warn("Today's backup was not written"),
      )
      .finally(() => {
        backingUp = undefined;
      });
    await tidy(!problem);
  };
  while (await sleep(ROUND_MS, true, { signal: stop }).catch(() => false))
    await round().catch(warn("The database was not tidied"));
  await backingUp;
}
