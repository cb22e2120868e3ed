import { Command } from "commander";

export function restoreCommand(): Command {
  return new Command("restore")
    .description("fill a new database from a backup; stop its servers and workers first")
    .argument("<file>", "what `hedgerow backup` wrote")
    .option("--check", "only check that the file is whole, and open no database")
    .action(async (file, options) => {
      const { check, restoreFrom } = await import("../server/backups");
      await (options.check ? check(file) : restoreFrom(file));
    });
}
