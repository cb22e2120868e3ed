import { InputError } from "@hedgerow/solver";
import { type Command, Option } from "commander";
import { certain } from "../certain";
import { type AxisFlags, axisOptions, requireAxes } from "../input/axes";
import { loadScenario, type ScenarioOptions, scenarioCommand, variantOption } from "../input/scenario";
import {
  type OutputOptions,
  outputOptions,
  print,
  studyAsJson,
  studyAsText,
  tableAsText,
} from "../output/tables";
import { solveStudy } from "../studying";

type SensitivityOptions = ScenarioOptions & OutputOptions & { metric?: string; among: string };

const SHOWN = ["parameter", "lowSetting", "highSetting", "low", "high", "swing"];

function endsOf({ path, from, to, steps, values }: AxisFlags): object {
  if (steps !== undefined || (values && values.length !== 2))
    throw InputError.at(
      `--vary ${path}`,
      "A sensitivity takes a low and a high value. For more, use hedgerow sweep.",
    );
  return { path, low: values ? values[0] : from, high: values ? values[1] : to };
}

async function sensitivity(file: string, axes: AxisFlags[], options: SensitivityOptions): Promise<void> {
  const { metric, among } = options;
  const parameters = axes.length > 0 ? requireAxes(axes, 1).map(endsOf) : undefined;
  const scenario = await loadScenario(file, options);
  const request = { kind: "sensitivity", metric, among, parameters } as const;
  const { summary, tables } = await solveStudy(scenario, request, options.threads);
  await print(options, {
    json: () => studyAsJson(scenario.model, summary),
    tables,
    text: () =>
      studyAsText(
        summary,
        tableAsText(certain(tables()[0]), (key) => SHOWN.includes(key)),
      ),
  });
}

export function sensitivityCommand(): Command {
  const { options, axes } = axisOptions("a parameter to move (default range: a fifth either way)", {
    grid: false,
  });
  return scenarioCommand("sensitivity", "move parameters one at a time, and show which matter most", [
    new Option("--metric <key>", "the metric to watch (default: uptake)"),
    ...options,
    new Option("--among <kind>", "what to move, where no --lever is given")
      .choices(["levers", "assumptions", "all"])
      .default("all"),
    variantOption(),
    ...outputOptions(),
  ]).action((file, given) => sensitivity(file, axes, given));
}
