import { dirname, isAbsolute, join } from "node:path";
import {
  type ReadOptions,
  readScenarioFile,
  type ScenarioFile,
  type ScenarioReadOptions,
  type ScenarioVariant,
} from "@hedgerow/formats";
import { InputError, modelInCurrency, type ParameterChange, resolveParameters } from "@hedgerow/solver";
import { Command, Option } from "commander";
import { rememberOrigin } from "../output/errors";
import { readFileArgument } from "./files";
import { setOption, threadsOption } from "./options";
import { addReadFlags, offeringFlags, TABLE_FLAGS } from "./read-flags";

export interface ScenarioOptions extends ReadOptions {
  variant?: string;
  /** A model's text is read at its defaults, unless its first example's variants are wanted. */
  atDefaults?: boolean;
  set?: ParameterChange[];
}

/** `--variant NAME`. */
export function variantOption(): Option {
  return new Option("--variant <name>", "apply one of the file's variants");
}

/** Adds the flags that settle an ambiguous scenario sheet. */
function withSheetFlags(command: Command): Command {
  return addReadFlags(command, {
    model: "the model, where the file does not name it, or the path of its text from the file's folder",
    baseColumn: "the column that holds the baseline",
    shares: "how shares without a percent sign are written",
    ...TABLE_FLAGS,
  });
}

export function findVariant({ variants }: ScenarioFile, name: string): ScenarioVariant {
  const variant = variants.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
  if (variant) return variant;
  const known = variants.map((candidate) => `"${candidate.name}"`).join(", ") || "none";
  throw InputError.at("--variant", `The file has no variant "${name}". It has: ${known}.`);
}

/** A model's path counts from the scenario file, or from the working folder for standard input. */
export async function readScenario(path: string, options: ScenarioReadOptions): Promise<ScenarioFile> {
  const reading = readScenarioFile(await readFileArgument(path), {
    ...options,
    readModelFile: (named) => readFileArgument(isAbsolute(named) ? named : join(dirname(path), named)),
    onModelText(text, origin) {
      rememberOrigin(origin);
      options.onModelText?.(text, origin);
    },
  });
  return offeringFlags(reading);
}

/** The scenario in a file, whose parameters have `--variant` and then `--set` applied. */
export async function loadScenario(path: string, options: ScenarioOptions): Promise<ScenarioFile> {
  const scenario = await readScenario(path, { atDefaults: options.variant === undefined, ...options });
  const variant = options.variant === undefined ? [] : findVariant(scenario, options.variant).changes;
  const parameters = resolveParameters(scenario.model, scenario.parameters, [
    ...variant,
    ...(options.set ?? []),
  ]);
  return { ...scenario, model: modelInCurrency(scenario.model, parameters), parameters };
}

/** A command that reads a scenario and solves it. */
export function scenarioCommand(name: string, description: string, own: Option[]): Command {
  const command = new Command(name)
    .description(description)
    .argument("<file>", "a scenario as JSON, YAML, CSV or xlsx, or a model's text; - for standard input");
  for (const option of [...own, setOption(), threadsOption()]) command.addOption(option);
  return withSheetFlags(command);
}
