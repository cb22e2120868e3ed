import { FileError, parseReadOptions, type ReadOptions, valuesOfOption } from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import { type Command, Option } from "commander";

export type ReadFlags = Partial<Record<keyof ReadOptions, string>>;

/** The flags that any table may need, with their help. */
export const TABLE_FLAGS: ReadFlags = {
  decimal: "the decimal mark, where the numbers leave it open",
  sheet: "the sheet of a workbook, or the file in a zip archive",
  otherCurrency: "take amounts in another currency as they are",
  delimiter: "what parts the cells (default: detected)",
  encoding: "the encoding of text, such as windows-1250 (default: detected)",
};

const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

const PLACEHOLDERS: ReadFlags = { where: "column=value", from: "date", to: "date", currency: "code" };
/** The flags of a calibration's further files begin with that file's own flag. */
const PREFIXES = { index: "deflate", second: "with" };
const MOST_CHOICES_SHOWN = 30;

type FurtherFile = keyof typeof PREFIXES;

const nameFor = (option: string, file?: FurtherFile): string =>
  file ? `${PREFIXES[file]}${option.charAt(0).toUpperCase()}${option.slice(1)}` : option;

export function readFlag(name: string, help: string, file?: FurtherFile): Option {
  const values = valuesOfOption(name as keyof ReadOptions);
  const placeholder = values ? "choice" : (PLACEHOLDERS[name as keyof ReadOptions] ?? "name");
  const option = new Option(`${flagOf(nameFor(name, file))} <${placeholder}>`, help);
  if (name === "where")
    return option.argParser((condition, earlier: string[] = []) => [...earlier, condition]);
  return values ? option.choices(values) : option;
}

/** Adds flags that settle an ambiguous file. The command's options then are `ReadOptions` too. */
export function addReadFlags(command: Command, flags: ReadFlags, group = "For an ambiguous file:"): Command {
  for (const [name, help] of Object.entries(flags)) command.addOption(readFlag(name, help).helpGroup(group));
  return command;
}

/** The checked options that a command's `flags` give for one of its files. */
export function readOptionsIn(
  given: Record<string, unknown>,
  flags: ReadFlags,
  file?: FurtherFile,
): ReadOptions {
  const entries = Object.keys(flags).map((name) => [name, given[nameFor(name, file)]]);
  return parseReadOptions(Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
}

const forShell = (value: string): string =>
  /^[\w.=-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;

/** Ends the message about an ambiguous file with the flags that settle it. */
export async function offeringFlags<Value>(reading: Promise<Value>): Promise<Value> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof FileError) || !error.settlement) throw error;
    const { option, choices, file } = error.settlement;
    const lines = choices.map(({ value, label }) => {
      const saysMore = label !== value && !value.endsWith(`=${label}`);
      return `  ${flagOf(nameFor(option, file))} ${forShell(value)}${saysMore ? `   (${label})` : ""}`;
    });
    const hidden = lines.length - MOST_CHOICES_SHOWN;
    if (hidden > 1) lines.splice(MOST_CHOICES_SHOWN - 1, hidden, `  and ${hidden} more`);
    throw InputError.at("", [error.message, "To settle it, use:", ...lines].join("\n"));
  }
}
