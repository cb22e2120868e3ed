import { type ReadOptions, readScenarioFile, type ScenarioFile } from "@hedgerow/formats";
import { InputError, type ParameterChange, resolveParameters } from "@hedgerow/solver";
import { type Command, Option } from "commander";
import { readFileArgument } from "./files";
import { addReadFlags, offeringFlags, TABLE_FLAGS } from "./read-flags";

export interface ScenarioOptions extends ReadOptions {
  variant?: string;
  set?: ParameterChange[];
}

/** `--variant NAME`. */
export function variantOption(): Option {
  return new Option("--variant <name>", "apply one of the file's variants");
}

/** Adds the flags that settle an ambiguous scenario sheet. */
export function withSheetFlags(command: Command): Command {
  return addReadFlags(command, {
    model: "the model, where the file does not name it",
    baseColumn: "the column that holds the baseline",
    shares: "how shares without a percent sign are written",
    ...TABLE_FLAGS,
  });
}

function variantChanges({ variants }: ScenarioFile, name: string | undefined): ParameterChange[] {
  if (name === undefined) return [];
  const variant = variants.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
  if (variant) return variant.changes;
  const known = variants.map((candidate) => `"${candidate.name}"`).join(", ") || "none";
  throw InputError.at("--variant", `The file has no variant "${name}". It has: ${known}.`);
}

/** The scenario in a file, whose parameters have `--variant` and then `--set` applied. */
export async function loadScenario(path: string, options: ScenarioOptions): Promise<ScenarioFile> {
  const scenario = await offeringFlags(readScenarioFile(await readFileArgument(path), options));
  const changes = [...variantChanges(scenario, options.variant), ...(options.set ?? [])];
  return { ...scenario, parameters: resolveParameters(scenario.model, scenario.parameters, changes) };
}
