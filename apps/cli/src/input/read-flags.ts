import { FileError, type ReadOptions, valuesOfOption } from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import { type Command, Option } from "commander";

export type ReadFlags = Partial<Record<keyof ReadOptions, string>>;

/** The flags that any table may need, with their help. */
export const TABLE_FLAGS: ReadFlags = {
  decimal: "the decimal mark, where the numbers leave it open",
  sheet: "the sheet of a workbook",
  delimiter: "what parts the cells (default: detected)",
  encoding: "the encoding of text, such as windows-1250 (default: detected)",
};

const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Adds flags that settle an ambiguous file. The command's options then are `ReadOptions` too. */
export function addReadFlags(command: Command, flags: ReadFlags): Command {
  for (const [name, help] of Object.entries(flags)) {
    const values = valuesOfOption(name as keyof ReadOptions);
    const option = new Option(`${flagOf(name)} <${values ? "choice" : "name"}>`, help).helpGroup(
      "For an ambiguous file:",
    );
    command.addOption(values ? option.choices(values) : option);
  }
  return command;
}

const forShell = (value: string): string =>
  /^[\w.-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;

/** Ends the message about an ambiguous file with the flags that settle it. */
export async function offeringFlags<Value>(reading: Promise<Value>): Promise<Value> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof FileError) || !error.settlement) throw error;
    const { option, choices } = error.settlement;
    const lines = choices.map(
      ({ value, label }) => `  ${flagOf(option)} ${forShell(value)}${label === value ? "" : `   (${label})`}`,
    );
    throw InputError.at("", [error.message, "To settle it, use:", ...lines].join("\n"));
  }
}
