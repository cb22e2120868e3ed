import {
  type IamcOptions,
  type LabelledResult,
  type OutputFile,
  REPORT_FORMATS,
  SCENARIO_FORMATS,
  type ScenarioFile,
  textFile,
  writeBundle,
  writeIamc,
  writeResults,
  writeScenarioFile,
  writeTree,
} from "@hedgerow/formats";
import {
  InputError,
  type JsonObject,
  type Model,
  type ModelFile,
  refuseTooMuchWork,
  resolveParameters,
} from "@hedgerow/solver";
import { version } from "../../../../package.json";
import { certain } from "../certain";
import { solveEach, solveWithProgress, withPool } from "../solving";
import { withProgress } from "./progress";

export interface ExportRequest extends Partial<IamcOptions> {
  scenario: ScenarioFile;
  label: string;
  /** Where the file goes. */
  out: string;
  allVariants?: boolean;
  threads?: number;
}

interface Exporter {
  /** Whether one file can hold the variants too. */
  holdsVariants?: boolean;
  write(request: ExportRequest): Promise<OutputFile>;
}

async function solveOne({
  scenario: { model, parameters },
  label,
  threads,
}: ExportRequest): Promise<LabelledResult> {
  return { label, model, parameters, result: await solveWithProgress(model, parameters, threads) };
}

async function solveAll({ scenario, label, allVariants, threads }: ExportRequest): Promise<LabelledResult[]> {
  const { model, parameters } = scenario;
  const variants = (allVariants ? scenario.variants : []).map(({ name, changes }) => ({
    label: name,
    parameters: resolveParameters(model, parameters, changes),
  }));
  const runs = [{ label, parameters }, ...variants];
  const results = await solveEach(
    model,
    runs.map((run) => run.parameters),
    threads,
  );
  return runs.map((run, index) => ({ ...run, model, result: certain(results[index]) }));
}

async function iamc(request: ExportRequest, asWorkbook: boolean): Promise<OutputFile> {
  const { startYear = new Date().getFullYear(), region } = request;
  return writeIamc(await solveAll(request), { startYear, region, asWorkbook });
}

async function tree(request: ExportRequest): Promise<OutputFile> {
  const { result } = await solveOne(request);
  if (!result.tree) throw InputError.at("--format", "This run has no price tree.");
  return writeTree(result.tree);
}

async function modelFile(
  file: ModelFile<JsonObject>,
  { scenario: { model, parameters }, threads }: ExportRequest,
): Promise<OutputFile> {
  const obstacle = file.unavailable?.(parameters);
  if (obstacle) throw InputError.at("--format", obstacle);
  refuseTooMuchWork(model, parameters);
  const text = await withPool(threads, (pool) =>
    withProgress((onProgress) => pool.writeBytes(model, file.key, parameters, { onProgress })),
  );
  return textFile(file.extension, text);
}

/** By the name that `--format` takes. */
export function exportersFor(files: Model["files"] = []): Map<string, Exporter> {
  const exporters = new Map<string, Exporter>();
  for (const format of REPORT_FORMATS) {
    exporters.set(format, {
      holdsVariants: true,
      write: async (request) =>
        writeResults(await solveAll(request), format, {
          title: request.label,
          provenance: [["Hedgerow version", version]],
        }),
    });
  }
  exporters.set("iamc", {
    holdsVariants: true,
    write: (request) => iamc(request, /\.xlsx$/i.test(request.out)),
  });
  exporters.set("iamc-xlsx", { holdsVariants: true, write: (request) => iamc(request, true) });
  exporters.set("bundle", {
    write: async (request) => writeBundle(await solveOne(request), { hedgerowVersion: version }),
  });
  exporters.set("tree", { write: tree });
  for (const file of files) exporters.set(file.key, { write: (request) => modelFile(file, request) });
  for (const format of SCENARIO_FORMATS) {
    exporters.set(`scenario-${format}`, {
      holdsVariants: true,
      write: ({ scenario }) => writeScenarioFile(scenario, format),
    });
  }
  return exporters;
}
