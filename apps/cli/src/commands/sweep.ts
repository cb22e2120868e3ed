import { SCORECARD } from "@hedgerow/solver";
import { type Command, Option } from "commander";
import { certain } from "../certain";
import { type AxisFlags, axisOptions, requireAxes } from "../input/axes";
import { parseNumber, repeated } from "../input/options";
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

type SweepOptions = ScenarioOptions & OutputOptions & { metric?: string[]; settleWithin?: number };

async function sweep(file: string, axes: AxisFlags[], options: SweepOptions): Promise<void> {
  const { metric: metrics, settleWithin } = options;
  const request = { kind: "sweep", axes: requireAxes(axes, 1), metrics, settleWithin } as const;
  const scenario = await loadScenario(file, options);
  const { summary, tables } = await solveStudy(scenario, request, options.threads);
  const shown = [...(metrics ?? SCORECARD), ...summary.outcomes.map(({ key }) => key), "parameters"];
  const cells = summary.cells.map((cell) => {
    const settings = summary.axes.map(({ path, values }, axis) => [path, values[certain(cell.at[axis])]]);
    return { parameters: Object.fromEntries(settings), ...cell };
  });
  await print(options, {
    json: () => ({ ...studyAsJson(scenario.model, summary), cells }),
    tables,
    text: () =>
      studyAsText(
        summary,
        tableAsText(certain(tables()[0]), (key) => shown.includes(certain(key.split(".")[0]))),
      ),
  });
}

export function sweepCommand(): Command {
  const { options, axes } = axisOptions("a parameter to vary (default range: its slider's)", { grid: true });
  return scenarioCommand("sweep", "solve every combination of the values of some parameters", [
    ...options,
    new Option("--metric <key>", "a metric to show; repeat it for more (default: the scorecard)").argParser(
      repeated,
    ),
    new Option(
      "--settle-within <share>",
      "find from where the first metric stays this near its last value",
    ).argParser(parseNumber),
    variantOption(),
    ...outputOptions(),
  ]).action((file, given) => sweep(file, axes, given));
}
