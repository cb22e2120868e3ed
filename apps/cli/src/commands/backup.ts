import { Command } from "commander";

export function backupCommand(): Command {
  return new Command("backup")
    .description("write the whole database to one file; the server may keep running")
    .argument("<file>", "the file to write; keep it as safe as the database")
    .action(async (file) => (await import("../server/backups")).backUp(file));
}
