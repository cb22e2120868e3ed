import { dirname, isAbsolute, join } from "node:path";
import {
  type ReadOptions,
  readScenarioFile,
  type ScenarioFile,
  type ScenarioReadOptions,
  type ScenarioVariant,
} from "@hedgerow/formats";
import {
  hiddenChanges,
  InputError,
  type Json,
  modelInCurrency,
  type ParameterChange,
  resolveParameters,
} from "@hedgerow/solver";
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
  /** The path of a table of investors. */
  population?: string;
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

/** The rows of `--population`, in place of the scenario's own. Its spreads and its targeting stay. */
async function populationChange(
  path: string,
  scenario: ScenarioFile,
  options: ReadOptions,
): Promise<ParameterChange> {
  const { readPopulation } = await import("@hedgerow/formats");
  const file = await readFileArgument(path);
  const { investors, warnings } = await offeringFlags(readPopulation(file, scenario, options)).catch(
    (error) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.issues.map((issue) => ({ ...issue, path: `--population ${file.name}` })));
    },
  );
  for (const warning of warnings) console.error(`Warning: ${file.name}: ${warning}`);
  return { path: "population.investors", value: investors as unknown as Json };
}

/** The scenario in a file, whose parameters have `--population`, `--variant` and then `--set` applied. */
export async function loadScenario(path: string, options: ScenarioOptions): Promise<ScenarioFile> {
  if (path === "-" && options.population === "-")
    throw InputError.at("--population", "Standard input cannot hold both the scenario and the population.");
  const scenario = await readScenario(path, { atDefaults: options.variant === undefined, ...options });
  const rows =
    options.population === undefined ? [] : [await populationChange(options.population, scenario, options)];
  const variant = options.variant === undefined ? [] : findVariant(scenario, options.variant).changes;
  const parameters = resolveParameters(scenario.model, scenario.parameters, [
    ...rows,
    ...variant,
    ...(options.set ?? []),
  ]);
  const changed = [...variant, ...(options.set ?? [])];
  for (const { message } of hiddenChanges(parameters, changed)) console.error(`Warning: ${message}`);
  return { ...scenario, model: modelInCurrency(scenario.model, parameters), parameters };
}

/** A command that reads a scenario and solves it. */
export function scenarioCommand(name: string, description: string, own: Option[]): Command {
  const command = new Command(name)
    .description(description)
    .argument("<file>", "a scenario as JSON, YAML, CSV or xlsx, or a model's text; - for standard input");
  const population = new Option(
    "--population <file>",
    "a table of investors as CSV or xlsx, in place of the scenario's rows",
  );
  for (const option of [...own, population, setOption(), threadsOption()]) command.addOption(option);
  return withSheetFlags(command);
}
