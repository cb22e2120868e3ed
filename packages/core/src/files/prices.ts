import type { OwnPricesFile } from "@hedgerow/formats";
import { attempt } from "@hedgerow/parameters";
import {
  currencyOf,
  diffParameters,
  type InputError,
  isWithin,
  type JsonObject,
  type Model,
  type ParameterChange,
  type ParameterDifference,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import type { ScenarioVersion } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { changeScenario, getScenario } from "../scenarios/lookup";
import { setNoteWithin } from "../scenarios/notes";
import type { EditConflict } from "../scenarios/versions";
import { saveWithin } from "../scenarios/versions";
import { cleanText } from "../text";
import { openUpload, type Upload } from "./upload";

/** What a file would change in a version of a scenario. */
export interface Proposal {
  baseVersion: number;
  changes: ParameterChange[];
  differences: ParameterDifference[];
  /** Why the scenario cannot take the changes, if it cannot. */
  issues: InputError["issues"];
}

export interface PriceRequest {
  scenarioId: string;
  baseVersion?: number | null;
  file: Upload;
}

export type Applied = PriceRequest & { baseVersion: number; source?: string | null };

export async function readBase(
  caller: Caller,
  { scenarioId, baseVersion }: Omit<PriceRequest, "file">,
): Promise<{ model: Model; base: ScenarioVersion }> {
  const scenario = await getScenario(caller, scenarioId);
  const base = await scenarioLine.read(caller.core, scenario, baseVersion);
  return { model: base.model, base };
}

export function propose(
  model: Model,
  { number, parameters }: ScenarioVersion,
  changes: ParameterChange[],
): Proposal {
  const { value, issues } = attempt((): JsonObject => resolveParameters(model, parameters, changes));
  return {
    baseVersion: number,
    changes,
    issues,
    differences: value ? diffParameters(schemaOf(model), parameters, value) : [],
  };
}

const LONGEST_MESSAGE = 2000;

/** Saves a version, and notes on each parameter that it sets where the value comes from. */
export function saveWithSource(
  caller: Caller,
  request: Applied,
  { changes }: Pick<Proposal, "changes">,
  account: (longest: number) => string,
  standardErrors: ReadonlyMap<string, number> = new Map(),
): Promise<ScenarioVersion | EditConflict> {
  const source = cleanText(request.source, { path: "source", label: "The source", longest: 1000 });
  const ending = source && ` Source: ${source}`;
  const message = account(LONGEST_MESSAGE - ending.length) + ending;
  return changeScenario(caller, request.scenarioId, async (tx, scenario) => {
    const saved = await saveWithin(tx, caller, scenario, {
      baseVersion: request.baseVersion,
      changes,
      message,
    });
    if ("conflicts" in saved) return saved;
    const noted = changes.filter(
      ({ path }) => !changes.some((other) => other.path !== path && isWithin(path, other.path)),
    );
    const latest = { ...scenario, latestVersion: saved.number };
    for (const { path, value } of noted) {
      const standardError = standardErrors.get(path);
      const estimate =
        standardError && typeof value === "number" ? { value, standardError, rate: saved.rate } : null;
      await setNoteWithin(tx, caller, latest, { path, text: message }, estimate);
    }
    return saved;
  });
}

export type OwnPrices = OwnPricesFile & { proposal: Proposal; fileName: string };
type WithLeaves = { leaves?: number | null };

export async function previewOwnPrices(
  caller: Caller,
  request: PriceRequest & WithLeaves,
): Promise<OwnPrices> {
  const { model, base } = await readBase(caller, request);
  const { file, options } = openUpload(request.file);
  const read = await caller.core.files.run("readOwnPrices", file, model, base.parameters, {
    ...options,
    currency: currencyOf(schemaOf(model), base.parameters),
    leaves: request.leaves ?? undefined,
  });
  return { ...read, fileName: file.name, proposal: propose(model, base, read.changes) };
}

export async function applyOwnPrices(
  caller: Caller,
  request: Applied & WithLeaves,
): Promise<ScenarioVersion | EditConflict> {
  await getScenario(caller, request.scenarioId, "edit");
  const { summary, fileName, proposal } = await previewOwnPrices(caller, request);
  return saveWithSource(caller, request, proposal, () => `From ${fileName}: ${summary}`);
}
