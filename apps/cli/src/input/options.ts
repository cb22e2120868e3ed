import type { Json, ParameterChange } from "@hedgerow/solver";
import { InvalidArgumentError, Option } from "commander";

function parseValue(text: string): Json {
  // JSON knows neither ".5" nor "+1", which people type.
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function addChange(assignment: string, earlier: ParameterChange[] = []): ParameterChange[] {
  const equals = assignment.indexOf("=");
  if (equals < 1) throw new InvalidArgumentError("Write it as path=value, such as policy.efaWeight=1.");
  const path = assignment.slice(0, equals).trim();
  return [...earlier, { path, value: parseValue(assignment.slice(equals + 1).trim()) }];
}

/** `--set path=value`, any number of times. Gives `set?: ParameterChange[]`. */
export function setOption(): Option {
  return new Option(
    "--set <path=value>",
    "change a parameter; a list or an object is given as JSON",
  ).argParser(addChange);
}

export function parseNumber(text: string): number {
  const value = parseValue(text.trim());
  if (typeof value !== "number" || !Number.isFinite(value)) {
    throw new InvalidArgumentError("It must be a number, with a point for decimals.");
  }
  return value;
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 1 or more.");
  return Number(text);
}

/** `--threads N`. Gives `threads?: number`. */
export function threadsOption(): Option {
  return new Option("--threads <count>", "solver threads (default: one a core)")
    .env("HEDGEROW_THREADS")
    .argParser(parseCount);
}
