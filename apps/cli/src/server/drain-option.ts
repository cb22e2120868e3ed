import { InvalidArgumentError, Option } from "commander";

function parseSeconds(text: string): number {
  if (/^\d{1,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of seconds, from 0 to 99999.");
}

/** `--drain-seconds N`. Gives `drainSeconds?: number`. */
export function drainOption(): Option {
  return new Option("--drain-seconds <seconds>", "how long stopping waits for work in hand (default: 20)")
    .env("HEDGEROW_DRAIN_SECONDS")
    .argParser(parseSeconds);
}
