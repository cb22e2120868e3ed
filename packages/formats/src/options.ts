import { InputError } from "@hedgerow/solver";
import { z } from "zod";

const name = z.string().min(1).max(200);

const readOptions = z
  .strictObject({
    encoding: name,
    sheet: name,
    delimiter: z.enum(["comma", "semicolon", "tab", "bar", "space"]),
    decimal: z.enum(["point", "comma"]),
    model: name,
    baseColumn: name,
    shares: z.enum(["percent", "fraction"]),
    dateColumn: name,
    column: name,
    dateOrder: z.enum(["dmy", "mdy", "ymd"]),
    step: z.enum(["trading-daily", "daily", "weekly", "monthly", "quarterly", "yearly"]),
    gaps: z.enum(["skip"]),
    repeats: z.enum(["first", "last", "mean"]),
    nonPositive: z.enum(["skip"]),
    paths: z.enum(["rows", "columns"]),
    probabilities: z.enum(["conditional"]),
  })
  .partial();

/** What settles an ambiguous file. All are text, so a `Choice` goes back as it came. */
export type ReadOptions = z.infer<typeof readOptions>;

/** Checks options that come from outside, such as a request's. */
export function parseReadOptions(given: unknown): ReadOptions {
  const parsed = readOptions.safeParse(given ?? {});
  if (parsed.success) return parsed.data;
  throw new InputError(parsed.error.issues.map(({ path, message }) => ({ path: path.join("."), message })));
}

/** The values that an option takes, unless they depend on the file. */
export function valuesOfOption(option: keyof ReadOptions): string[] | undefined {
  const schema = readOptions.shape[option].unwrap();
  return "options" in schema ? schema.options : undefined;
}
