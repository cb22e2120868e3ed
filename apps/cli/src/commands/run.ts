import { tablesOf } from "@hedgerow/formats";
import { type Command, Option } from "commander";
import { loadScenario, type ScenarioOptions, scenarioCommand, variantOption } from "../input/scenario";
import { resultAsJson, resultAsText } from "../output/result";
import { type OutputOptions, print } from "../output/tables";
import { solveWithProgress } from "../solving";

async function run(file: string, options: ScenarioOptions & OutputOptions): Promise<void> {
  const { model, parameters } = await loadScenario(file, options);
  const result = await solveWithProgress(model, parameters, options.threads);
  await print(
    { ...options, csv: options.table !== undefined },
    {
      json: () => resultAsJson(model, parameters, result),
      tables: () => tablesOf({ model, parameters, result }),
      text: () => resultAsText(model, result),
    },
  );
}

export function runCommand(): Command {
  return scenarioCommand("run", "solve a scenario file or a model's text, with no server", [
    variantOption(),
    new Option("--json", "print the whole result as JSON"),
    new Option("--table <name>", "print one of its tables as CSV, such as investors or groups").conflicts(
      "json",
    ),
  ]).action(run);
}
