import { type BackupSummary, checkBackup, restore, saveBackup } from "@hedgerow/core/backup";
import { coreOptions } from "./environment";

const COUNTED = { teams: "team", users: "user", scenarios: "scenario", runs: "run" };

function describe({ rows, createdAt }: BackupSummary): string {
  const counts = Object.entries(COUNTED).map(
    ([table, one]) => `${rows[table]} ${rows[table] === 1 ? one : table}`,
  );
  return `${new Intl.ListFormat("en-GB").format(counts)}, as of ${createdAt.toISOString()}`;
}

export async function backUp(file: string): Promise<void> {
  console.log(`Wrote ${file}: ${describe(await saveBackup(coreOptions().location, file))}.`);
}

export async function check(file: string): Promise<void> {
  console.log(`${file} is whole: ${describe(await checkBackup(file))}.`);
}

export async function restoreFrom(file: string): Promise<void> {
  const { location, log } = coreOptions("error");
  const summary = await restore(location, file, log);
  console.log(`Restored ${describe(summary)}.`);
  if (summary.pendingJobs > 0) console.log("Unfinished work carries on when a server or worker starts.");
}
