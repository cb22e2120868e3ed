import { type Command, Option } from "commander";
import { loadScenario, type ScenarioOptions, scenarioCommand, variantOption } from "../input/scenario";
import { resultAsJson, resultAsText } from "../output/result";
import { printJson } from "../output/text";
import { solveWithProgress } from "../solving";

async function run(
  file: string,
  options: ScenarioOptions & { threads?: number; json?: boolean },
): Promise<void> {
  const { model, parameters } = await loadScenario(file, options);
  const result = await solveWithProgress(model, parameters, options.threads);
  if (options.json) printJson(resultAsJson(model, parameters, result));
  else console.log(resultAsText(model, result));
}

export function runCommand(): Command {
  return scenarioCommand("run", "solve a scenario file or a model's text, with no server", [
    variantOption(),
    new Option("--json", "print the whole result as JSON"),
  ]).action(run);
}
