import { InputError } from "@hedgerow/solver";
import * as z from "zod";

const name = z.string().min(1).max(200);
const condition = z
  .string()
  .max(1000)
  .regex(/^[^=]+=/, "Must be COLUMN=VALUE, such as Item=Wheat.");

const readOptions = z
  .strictObject({
    encoding: name,
    sheet: name,
    delimiter: z.enum(["comma", "semicolon", "tab", "bar", "space"]),
    decimal: z.enum(["point", "comma"]),
    model: name,
    baseColumn: name,
    shares: z.enum(["percent", "fraction"]),
    where: z.union([condition, z.array(condition).max(50)]),
    currency: z.string().regex(/^[A-Za-z]{3}$/, "Must be a code of three letters, such as EUR."),
    otherCurrency: z.enum(["accept"]),
    dateColumn: name,
    column: name,
    dateOrder: z.enum(["dmy", "mdy", "ymd"]),
    step: z.enum(["trading-daily", "daily", "weekly", "monthly", "quarterly", "half-yearly", "yearly"]),
    aggregate: z.enum(["daily", "weekly", "monthly", "quarterly", "half-yearly", "yearly"]),
    from: name,
    to: name,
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
  return schema instanceof z.ZodEnum ? schema.options : undefined;
}
