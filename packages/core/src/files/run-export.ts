import { type Report, textFile } from "@hedgerow/formats";
import { hasPopulation } from "@hedgerow/parameters";
import { InputError } from "@hedgerow/solver";
import { version as hedgerowVersion } from "../../../../package.json";
import type { Caller } from "../access/caller";
import type { Inputs } from "../models/stored";
import { newerEngine, readInputs } from "../models/stored";
import { one } from "../rows";
import { readInvestorTable } from "../runs/investors";
import { getRun, type Run } from "../runs/lookup";
import { type ResultDetail, readWholeResult } from "../runs/results";
import { inWordsOf, wordingOfRuns } from "../runs/wording";
import { scenariosById } from "../scenarios/line";
import { variantsById } from "../variants/line";
import {
  type Download,
  type DownloadFormat,
  type DownloadOptions,
  iamcFormats,
  pickFormat,
  reportFormats,
  writeRuns,
} from "./download";

/** A model's own files are written on demand, and the request waits for them. */
const FILE_SECONDS = 120;

const INVESTOR_FORMATS: DownloadFormat[] = [
  { format: "investors", label: "By investor (CSV)" },
  { format: "investors-groups", label: "By group (CSV)" },
  { format: "investors-xlsx", label: "By investor and by group (xlsx)" },
];

export function runFormats(
  { model, parameters }: Inputs,
  run: Run,
  { series, hasTree }: Pick<ResultDetail, "series"> & { hasTree: boolean },
): DownloadFormat[] {
  // Today's engine would write another programme than the one that was solved.
  const ownFiles = newerEngine({ model, parameters }, run) === null ? (model.files ?? []) : [];
  return [
    ...reportFormats,
    ...(hasPopulation(parameters) ? INVESTOR_FORMATS : []),
    ...(series.some(({ time }) => time) ? iamcFormats : []),
    ...(hasTree ? [{ format: "tree", label: "Tree with its decisions (CSV)" }] : []),
    ...ownFiles
      .filter((file) => !file.unavailable?.(parameters))
      .map(({ key, label }) => ({ format: key, label })),
    { format: "bundle", label: "Run bundle, to replay (JSON)" },
  ];
}

export async function exportRun(
  caller: Caller,
  id: string,
  options: DownloadOptions,
  signal: AbortSignal,
): Promise<Download> {
  const { core } = caller;
  const run = await getRun(caller, id);
  if (!run.resultId) throw InputError.at("id", "This run has no result.");
  const { model, parameters } = await readInputs(core, run);
  const result = inWordsOf(await one(wordingOfRuns(core, [run])), await readWholeResult(core, run.resultId));
  const format = pickFormat(
    runFormats({ model, parameters }, run, { series: result.series, hasTree: result.tree !== undefined }),
    options,
  );
  const scenario = await one(scenariosById(core, [run.scenarioId]));
  const variant = run.variantId ? await one(variantsById(core, [run.variantId])) : undefined;
  const name = variant ? `${scenario.name} - ${variant.name}` : scenario.name;
  const provenance: Report["provenance"] = [
    ["Scenario", scenario.name],
    ["Scenario version", run.scenarioVersion],
    ...(variant
      ? ([
          ["Variant", variant.name],
          ["Variant version", run.variantVersion ?? ""],
        ] satisfies Report["provenance"])
      : []),
    ["Run", `${core.publicUrl}/run/?id=${run.id}`],
    ["Finished", run.finishedAt?.toISOString() ?? ""],
  ];
  const labelled = {
    label: variant?.name ?? scenario.name,
    model,
    parameters,
    result,
    engineVersion: run.engineVersion,
  };

  if (INVESTOR_FORMATS.some((offer) => offer.format === format)) {
    const investors = format === "investors-groups" ? null : await readInvestorTable(core, run);
    const groups = format === "investors" ? [] : result.tables.filter(({ key }) => key === "groups");
    const report = { title: name, tables: [...(investors ? [investors] : []), ...groups], provenance };
    const file = await core.files.run("writeReport", report, format.endsWith("xlsx") ? "xlsx" : "csv");
    return { name: `${name} - by ${investors ? "investor" : "group"}`, ...file };
  }
  if (format === "bundle")
    return {
      name: `${name} - bundle`,
      ...(await core.files.run("writeBundle", labelled, { hedgerowVersion, provenance })),
    };
  if (format === "tree" && result.tree)
    return { name: `${name} - tree`, ...(await core.files.run("writeTree", result.tree)) };
  const own = model.files?.find(({ key }) => key === format);
  if (!own) return { name, ...(await writeRuns(core, [labelled], options, { title: name, provenance })) };
  const text = await core.interactivePool.writeBytes(model, own.key, parameters, {
    signal,
    timeLimitSeconds: FILE_SECONDS,
  });
  return { name, ...textFile(own.extension, text) };
}
