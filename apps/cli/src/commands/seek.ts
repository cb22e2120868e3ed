import { InputError, type JsonObject, type Model } from "@hedgerow/solver";
import { checkStudy, runStudy, type SeekSpec } from "@hedgerow/solver/studies";
import { Command, Option } from "commander";
import { parseNumber, setOption, threadsOption } from "../input/options";
import { loadScenario, type ScenarioOptions, variantOption, withSheetFlags } from "../input/scenario";
import { withProgress } from "../output/progress";
import { seekAsJson, seekAsText } from "../output/seek";
import { printJson } from "../output/text";
import { withPool } from "../solving";

type Goal = Pick<SeekSpec, "lever" | "metric" | "target" | "direction"> &
  Partial<Pick<SeekSpec, "from" | "to">>;
type SeekOptions = Goal & ScenarioOptions & { threads?: number; json?: boolean };

/** Complaints name the option at fault. */
function checkGoal(model: Model, parameters: JsonObject, options: Goal): SeekSpec {
  const { lever, from, to, metric, target, direction } = options;
  const goal = { lever, from, to, metric, target, direction };
  try {
    return checkStudy(model, parameters, { kind: "seek", ...goal }) as SeekSpec;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map(({ path, message }) => ({
        path: Object.hasOwn(goal, path) ? `--${path}` : path,
        message,
      })),
    );
  }
}

async function seek(file: string, options: SeekOptions): Promise<void> {
  const { model, parameters } = await loadScenario(file, options);
  const spec = checkGoal(model, parameters, options);
  const { summary } = await withPool(options.threads, (pool) =>
    withProgress((report) =>
      runStudy(model, parameters, spec, (values) => pool.evaluate(model.id, values), {
        concurrency: pool.threads,
        onEvaluation: (_, done, expected) =>
          report(done / expected, done <= spec.scanPoints ? "Scanning the range" : "Narrowing down"),
      }),
    ),
  );
  if (summary.failed === summary.done)
    throw new Error(`No value could be solved. ${summary.failures[0]?.error}`);
  if (options.json) printJson(seekAsJson(model, spec, summary));
  else console.log(seekAsText(summary));
}

export function seekCommand(): Command {
  const command = new Command("seek")
    .description("find the lowest value of a lever at which a metric reaches a target")
    .argument("<file>", "a scenario as JSON, YAML, CSV or xlsx; - for standard input")
    .requiredOption("--lever <path>", "the number to vary, such as policy.plantingGrant")
    .option("--from <number>", "the start of its range (default: that of its slider)", parseNumber)
    .option("--to <number>", "the end of its range (default: that of its slider)", parseNumber)
    .requiredOption("--metric <key>", "the metric to watch, such as uptake")
    .requiredOption("--target <number>", "the value to reach; a share is a fraction", parseNumber)
    .addOption(
      new Option("--direction <side>", "which side of the target counts; auto follows a falling metric down")
        .choices(["auto", "at-least", "at-most"])
        .default("auto"),
    )
    .addOption(setOption())
    .addOption(variantOption())
    .addOption(threadsOption())
    .option("--json", "print the answer as JSON; its value is null when the target is out of reach")
    .action(seek);
  return withSheetFlags(command);
}
