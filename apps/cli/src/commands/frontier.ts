import type { FrontierSpec } from "@hedgerow/solver/studies";
import { type Command, Option } from "commander";
import { certain } from "../certain";
import { type AxisFlags, axisOptions, requireAxes } from "../input/axes";
import { measureOptions, parseNumber } from "../input/options";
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

type FrontierOptions = ScenarioOptions & OutputOptions & Partial<FrontierSpec>;

async function frontier(file: string, axes: AxisFlags[], options: FrontierOptions): Promise<void> {
  const { budget, uptake, measure, better } = options;
  const request = {
    kind: "frontier",
    levers: requireAxes(axes, 2),
    budget,
    uptake,
    measure,
    better,
  } as const;
  const scenario = await loadScenario(file, options);
  const { summary, tables } = await solveStudy(scenario, request, options.threads);
  await print(options, {
    json: () => studyAsJson(scenario.model, summary),
    tables,
    text: () =>
      studyAsText(
        summary,
        tableAsText(certain(tables()[0]), (key) => !key.startsWith("additionalCost")),
      ),
  });
}

export function frontierCommand(): Command {
  const { options, axes } = axisOptions("a lever to mix (default range: its slider's)", { grid: true });
  return scenarioCommand(
    "frontier",
    "find the mixes of two or more levers that no other beats on uptake and cost",
    [
      ...options,
      new Option("--budget <amount>", "also find the best design at this public cost or less").argParser(
        parseNumber,
      ),
      new Option(
        "--uptake <number>",
        "also find the cheapest design with this uptake, or this much of the measure",
      ).argParser(parseNumber),
      ...measureOptions(),
      variantOption(),
      ...outputOptions(["frontier", "designs"]),
    ],
  ).action((file, given) => frontier(file, axes, given));
}
