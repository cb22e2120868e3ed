import type { AssumptionRange, RobustnessSpec } from "@hedgerow/solver/studies";
import { type Command, InvalidArgumentError, Option } from "commander";
import { certain } from "../certain";
import { type DesignsOptions, loadDesigns, variantsOption } from "../input/designs";
import { measureOptions, parseCount, parseNumber } from "../input/options";
import { scenarioCommand } from "../input/scenario";
import {
  type OutputOptions,
  outputOptions,
  print,
  studyAsJson,
  studyAsText,
  tableAsText,
} from "../output/tables";
import { type FinishedStudy, solveStudy } from "../studying";

type RobustnessOptions = DesignsOptions &
  OutputOptions &
  Partial<RobustnessSpec> & { vary?: AssumptionRange[] };

const PARTS = {
  uniform: ["low", "high"],
  triangular: ["low", "mode", "high"],
  normal: ["mean", "sd"],
  lognormal: ["mean", "sd"],
};

/** "PATH=LOW:HIGH", or with the name of a distribution before its numbers. */
function addRange(text: string, earlier: AssumptionRange[] = []): AssumptionRange[] {
  const [, path, named = "uniform", numbers = ""] = /^([^=]+)=\s*(?:([a-z]+):)?(.*)$/.exec(text) ?? [];
  const parts = Object.hasOwn(PARTS, named) ? PARTS[named as keyof typeof PARTS] : [];
  const given = numbers.split(":");
  if (!path || given.length !== parts.length) {
    throw new InvalidArgumentError(
      "Write it as PATH=LOW:HIGH, or after the = as triangular:LOW:MODE:HIGH, normal:MEAN:SD or lognormal:MEAN:SD.",
    );
  }
  const law = Object.fromEntries(parts.map((part, index) => [part, parseNumber(certain(given[index]))]));
  return [...earlier, { path: path.trim(), distribution: named, ...law } as AssumptionRange];
}

function asText({ summary, tables }: FinishedStudy<"robustness">): string {
  const [designs, assumptions] = tables();
  const hasChoice = summary.designs.length > 1;
  const hidden = ["path", "firstLow", "firstHigh", ...(hasChoice ? [] : ["valueOfInformation"])];
  return studyAsText(
    summary,
    hasChoice && tableAsText(certain(designs)),
    tableAsText(certain(assumptions), (key) => !hidden.includes(key)),
    [certain(assumptions).note, ...summary.warnings.map((warning) => `Warning: ${warning}`)]
      .filter(Boolean)
      .join("\n"),
  );
}

async function robustness(file: string, options: RobustnessOptions): Promise<void> {
  const scenario = await loadDesigns(file, options);
  const { vary: ranges, worth, samples, seed, metric, measure, better } = options;
  const variants = scenario.variants.map(({ name, changes }) => ({ name, changes }));
  const request = {
    kind: "robustness",
    ranges,
    variants,
    worth,
    samples,
    seed,
    metric,
    measure,
    better,
  } as const;
  const study = await solveStudy(scenario, request, options.threads);
  await print(options, {
    json: () => studyAsJson(scenario.model, study.summary),
    tables: study.tables,
    text: () => asText(study),
  });
}

export function robustnessCommand(): Command {
  return scenarioCommand("robustness", "solve every design in many futures, and show which holds up", [
    new Option(
      "--vary <range>",
      "an assumption's range, as PATH=LOW:HIGH; repeat it for more (default: a suggested few)",
    ).argParser(addRange),
    new Option(
      "--worth <amount>",
      "what the state would pay for a unit (default: what the variants pay)",
    ).argParser(parseNumber),
    new Option("--samples <count>", "how many futures; a power of two is best (default: 256)").argParser(
      parseCount,
    ),
    new Option(
      "--metric <key>",
      "explain this metric of the baseline, not the gap between the two leading designs",
    ),
    new Option("--seed <number>", "draw other futures (default: 1)").argParser(parseNumber),
    variantsOption(),
    ...measureOptions(),
    ...outputOptions(["designs", "assumptions", "worth", "futures"]),
  ]).action(robustness);
}
