import type { SeekSpec } from "@hedgerow/solver/studies";
import { type Command, Option } from "commander";
import { parseNumber } from "../input/options";
import { loadScenario, type ScenarioOptions, scenarioCommand, variantOption } from "../input/scenario";
import { seekAsJson, seekAsText } from "../output/seek";
import { type OutputOptions, outputOptions, print } from "../output/tables";
import { solveStudy } from "../studying";

async function seek(
  file: string,
  options: Partial<SeekSpec> & ScenarioOptions & OutputOptions,
): Promise<void> {
  const scenario = await loadScenario(file, options);
  const { lever, from, to, metric, target, direction } = options;
  const request = { kind: "seek", lever, from, to, metric, target, direction } as const;
  const { spec, summary, tables } = await solveStudy(scenario, request, options.threads);
  await print(options, {
    json: () => seekAsJson(scenario.model, spec, summary),
    tables,
    text: () => seekAsText(summary),
  });
}

export function seekCommand(): Command {
  return scenarioCommand("seek", "find the lowest value of a lever at which a metric reaches a target", [
    new Option("--lever <path>", "the number to vary, such as policy.plantingGrant").makeOptionMandatory(),
    new Option("--from <number>", "the start of its range (default: that of its slider)").argParser(
      parseNumber,
    ),
    new Option("--to <number>", "the end of its range (default: that of its slider)").argParser(parseNumber),
    new Option("--metric <key>", "the metric to watch, such as uptake").makeOptionMandatory(),
    new Option("--target <number>", "the value to reach; a share is a fraction")
      .argParser(parseNumber)
      .makeOptionMandatory(),
    new Option("--direction <side>", "which side of the target counts; auto follows a falling metric down")
      .choices(["auto", "at-least", "at-most"])
      .default("auto"),
    variantOption(),
    ...outputOptions(),
  ]).action(seek);
}
