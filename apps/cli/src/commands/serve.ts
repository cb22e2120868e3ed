import { Command, InvalidArgumentError, Option } from "commander";
import { threadsOption } from "../input/options";
import { drainOption } from "../server/drain-option";

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("serve the web app and the API, and take runs")
    .addOption(
      new Option("--port <port>", "the port; 0 takes a free one")
        .env("PORT")
        .default(4000)
        .argParser(parsePort),
    )
    .addOption(new Option("--host <host>", "the address to listen on").env("HOST").default("127.0.0.1"))
    .addOption(threadsOption())
    .addOption(drainOption())
    .option("--no-examples", "do not make the example team")
    .option("--no-worker", "leave queued work to `hedgerow worker`")
    .action(async (options) => (await import("../server/serve")).serve(options));
}
