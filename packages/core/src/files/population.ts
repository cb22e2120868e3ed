import { countOf, type InvestorRow, type Json } from "@hedgerow/parameters";
import { resolveParameters } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { readDesign } from "../runs/inputs";
import type { ScenarioVersion } from "../scenarios/line";
import { getScenario } from "../scenarios/lookup";
import type { EditConflict } from "../scenarios/versions";
import { type Download, type DownloadFormat, type DownloadOptions, pickFormat } from "./download";
import { type Applied, type PriceRequest, type Proposal, propose, readBase, saveWithSource } from "./prices";
import { openUpload } from "./upload";

export interface PopulationPreview {
  fileName: string;
  investors: InvestorRow[];
  /** The columns beyond name, group and count, each with the parameter that it was taken for. */
  columns: Record<"heading" | "path" | "label" | "unit", string>[];
  warnings: string[];
  /** Reckoned only if it is asked for, since a form has no need of it. */
  proposal(): Proposal;
}

/** `parameters` are a form's unsaved values, whose lists and kinds decide which columns there can be. */
export async function previewPopulation(
  caller: Caller,
  request: PriceRequest & { parameters?: Json },
): Promise<PopulationPreview> {
  const { model, base } = await readBase(caller, request);
  const { file, options } = openUpload(request.file);
  const parameters = request.parameters ? resolveParameters(model, request.parameters) : base.parameters;
  const read = await caller.core.files.run("readPopulation", file, { model, parameters }, options);
  const changes = [{ path: "population.investors", value: read.investors as unknown as Json }];
  return { ...read, fileName: file.name, proposal: () => propose(model, base, changes) };
}

/** The file's rows replace the table. Spreads and targeting stay. */
export async function applyPopulation(
  caller: Caller,
  request: Applied,
): Promise<ScenarioVersion | EditConflict> {
  await getScenario(caller, request.scenarioId, "edit");
  const { fileName, investors } = await previewPopulation(caller, request);
  const changes = [{ path: "population.investors", value: investors as unknown as Json }];
  const message = `From ${fileName}: ${countOf(investors.length, "row")} of investors.`;
  return saveWithSource(caller, request, { changes }, () => message);
}

export const populationFormats: DownloadFormat[] = [
  { format: "csv", label: "Saved table (CSV)" },
  { format: "xlsx", label: "Saved table (xlsx)" },
];

/** The table of the latest version, or of a variant over it, as a file that uploads again. */
export async function exportPopulation(
  caller: Caller,
  id: string,
  options: DownloadOptions & { variant?: string },
): Promise<Download> {
  const scenario = await getScenario(caller, id);
  const format = pickFormat(populationFormats, options) as "csv" | "xlsx";
  const { model, parameters, variant } = await readDesign(caller.core, scenario, {
    variantId: options.variant,
  });
  return {
    name: `${scenario.name}${variant ? ` - ${variant.name}` : ""} - investors`,
    ...(await caller.core.files.run("writePopulation", { model, parameters }, format)),
  };
}
