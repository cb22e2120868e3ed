import { Command } from "commander";
import { threadsOption } from "../input/options";
import { drainOption } from "../server/drain-option";

export function workerCommand(): Command {
  return new Command("worker")
    .description("take runs and studies from the PostgreSQL that DATABASE_URL names")
    .addOption(threadsOption())
    .addOption(drainOption())
    .action(async (options) => (await import("../server/work")).work(options));
}
