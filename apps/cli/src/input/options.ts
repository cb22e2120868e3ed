import { InputError, type Json, type ParameterChange } from "@hedgerow/parameters";
import { InvalidArgumentError, Option } from "commander";

export function parseValue(text: string): Json {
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

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** `--measure KEY` and `--better WAY`. Gives a `MeasureChoice`. */
export function measureOptions(): Option[] {
  return [
    new Option("--measure <key>", "what public money is to buy, such as a tally (default: uptake)"),
    new Option("--better <way>", "whether more or less of it is better (default: as the model says)").choices(
      ["more", "less"],
    ),
  ];
}

/** Runs a check, and names in its complaints the flag that `flagOf` finds for a field of the request. */
export function namingFlags<Value>(check: () => Value, flagOf: (field: string) => string | undefined): Value {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.issues.map((issue) => ({ ...issue, path: flagOf(issue.path) ?? issue.path })));
  }
}
