import { type BundleComparison, compareWithBundle, type RunBundle, readBundle } from "@hedgerow/formats";
import { formatExact, type Json } from "@hedgerow/solver";
import { Command } from "commander";
import { readFileArgument } from "../input/files";
import { threadsOption } from "../input/options";
import { columns, printJson } from "../output/text";
import { solveWithProgress } from "../solving";

const MISMATCH = 1;

function shown(value: Json | undefined): string {
  if (value === undefined) return "absent";
  return typeof value === "object" && value !== null ? "present" : JSON.stringify(value).slice(0, 40);
}

function asText({ label, model, engineVersion }: RunBundle, comparison: BundleComparison): string {
  const { matches, compared, differing, differences } = comparison;
  const rows = differences.map(({ path, bundled, fresh }) => [path, shown(bundled), shown(fresh)]);
  const sections = [
    matches
      ? `"${label}" matches: solving it again gives the same ${formatExact(compared)} values.`
      : `"${label}" does not match: solving it again changes ${formatExact(differing)} of ${formatExact(compared)} values.`,
    engineVersion !== model.engineVersion &&
      `The bundle is from version ${engineVersion} of ${model.id}, and this is version ${model.engineVersion}.`,
    !matches && columns([["Value", "In the bundle", "Now"], ...rows]),
  ];
  return sections.filter(Boolean).join("\n\n");
}

export function replayCommand(): Command {
  return new Command("replay")
    .description("solve a run bundle again; exit with 1 unless the result matches")
    .argument("<bundle>", "a run bundle; - for standard input")
    .addOption(threadsOption())
    .option("--json", "print the comparison as JSON")
    .action(async (file: string, options: { threads?: number; json?: boolean }) => {
      const bundle = await readBundle(await readFileArgument(file));
      const { model, parameters } = bundle;
      const comparison = compareWithBundle(
        bundle,
        await solveWithProgress(model, parameters, options.threads),
      );
      const engineVersions = { bundled: bundle.engineVersion, fresh: model.engineVersion };
      if (options.json) printJson({ model: model.id, engineVersions, ...comparison });
      else console.log(asText(bundle, comparison));
      if (!comparison.matches) process.exitCode = MISMATCH;
    });
}
