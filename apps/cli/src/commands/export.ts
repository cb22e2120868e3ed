import { access, constants, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError, models } from "@hedgerow/solver";
import { type Command, Option } from "commander";
import { parseCount } from "../input/options";
import { loadScenario, type ScenarioOptions, scenarioCommand, variantOption } from "../input/scenario";
import { type ExportRequest, exportersFor } from "../output/export";

type ExportOptions = ScenarioOptions &
  Omit<ExportRequest, "scenario" | "label"> & { format: string; out: string };

/** Before solving, so that a slip of the path costs no time and no input. */
async function checkDestination(out: string, input: string): Promise<void> {
  const [existing, source] = await Promise.all([out, input].map((path) => stat(path).catch(() => undefined)));
  if (existing?.isDirectory()) throw InputError.at("--out", `${out} is a folder. Name a file.`);
  if (existing?.isFile() && existing.ino === source?.ino && existing.dev === source.dev) {
    throw InputError.at("--out", `${out} is the scenario file itself. Name another file.`);
  }
  await access(existing ? out : dirname(out), constants.W_OK).catch(() => {
    throw InputError.at("--out", `Cannot write ${out}: its folder does not exist, or permission is denied.`);
  });
}

async function exportFile(file: string, options: ExportOptions): Promise<void> {
  const { format, out } = options;
  const wantsVariants = options.allVariants || format.startsWith("scenario-");
  const scenario = await loadScenario(file, { ...options, ...(wantsVariants && { atDefaults: false }) });
  const exporters = exportersFor(scenario.model.files);
  const exporter = exporters.get(format);
  if (!exporter) {
    throw InputError.at(
      "--format",
      `${scenario.model.written ? "A written model" : scenario.model.id} has no ${format} file. Its formats are ${[...exporters.keys()].join(", ")}.`,
    );
  }
  if (options.allVariants && !exporter.holdsVariants) {
    throw InputError.at("--all-variants", `The format ${format} holds one run. Choose it with --variant.`);
  }
  if (out !== "-") await checkDestination(out, file);
  const label = options.variant ?? scenario.name ?? "Base";
  const { bytes } = await exporter.write({ ...options, scenario, label });
  if (out === "-") process.stdout.write(bytes);
  else await writeFile(out, bytes);
}

export function exportCommand(): Command {
  const formats = [...exportersFor(models.flatMap(({ files = [] }) => files)).keys()];
  return scenarioCommand(
    "export",
    "write a scenario's results, tree or programme, or the scenario in another form",
    [
      new Option("--format <name>", "what to write").choices(formats).makeOptionMandatory(),
      new Option("--out <path>", "where to write it; - for standard output").makeOptionMandatory(),
      variantOption(),
      new Option("--all-variants", "add the results of the file's variants").conflicts("variant"),
      new Option("--start-year <year>", "for iamc: the model's first year (default: this year)").argParser(
        parseCount,
      ),
      new Option("--region <name>", "for iamc: the region (default: World)"),
    ],
  ).action(exportFile);
}
