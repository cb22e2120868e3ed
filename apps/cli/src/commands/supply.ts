import type { SupplySpec } from "@hedgerow/solver/studies";
import { type Command, Option } from "commander";
import { certain } from "../certain";
import { parseCount, parseNumber } from "../input/options";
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

async function supply(
  file: string,
  options: Partial<SupplySpec> & ScenarioOptions & OutputOptions,
): Promise<void> {
  const scenario = await loadScenario(file, options);
  const { lever, from, to, steps } = options;
  const request = { kind: "supply", lever, from, to, steps } as const;
  const { summary, tables } = await solveStudy(scenario, request, options.threads);
  await print(options, {
    json: () => studyAsJson(scenario.model, summary),
    tables,
    text: () => studyAsText(summary, tableAsText(certain(tables()[0]))),
  });
}

export function supplyCommand(): Command {
  return scenarioCommand(
    "supply",
    "trace uptake against a lever, and what paying each only their need would cost",
    [
      new Option("--lever <path>", "the number to raise, such as policy.plantingGrant").makeOptionMandatory(),
      new Option("--from <number>", "its first level (default: the start of its slider)").argParser(
        parseNumber,
      ),
      new Option("--to <number>", "its last level (default: the end of its slider)").argParser(parseNumber),
      new Option("--steps <count>", "how many levels, ends included (default: 21)").argParser(parseCount),
      variantOption(),
      ...outputOptions(["curve", "thresholds"]),
    ],
  ).action(supply);
}
