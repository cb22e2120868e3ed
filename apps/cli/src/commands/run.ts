import { Command } from "commander";
import { setOption, threadsOption } from "../input/options";
import { loadScenario, type ScenarioOptions, variantOption, withSheetFlags } from "../input/scenario";
import { resultAsJson, resultAsText } from "../output/result";
import { printJson } from "../output/text";
import { solveWithProgress } from "../solving";

export function runCommand(): Command {
  const command = new Command("run")
    .description("solve a scenario file, with no server")
    .argument("<file>", "a scenario as JSON, YAML, CSV or xlsx; - for standard input")
    .addOption(setOption())
    .addOption(variantOption())
    .addOption(threadsOption())
    .option("--json", "print the whole result as JSON")
    .action(async (file: string, options: ScenarioOptions & { threads?: number; json?: boolean }) => {
      const { model, parameters } = await loadScenario(file, options);
      const result = await solveWithProgress(model, parameters, options.threads);
      if (options.json) printJson(resultAsJson(model, parameters, result));
      else console.log(resultAsText(model, result));
    });
  return withSheetFlags(command);
}
