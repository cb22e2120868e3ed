import {
  attempt,
  childParameters,
  diffLines,
  diffParameters,
  formatParameter,
  type Issue,
  isSameJson,
  type LineChange,
  type ParameterChange,
  type ParameterDifference,
  rootParameter,
  type Setting,
  valueAt,
} from "@hedgerow/parameters";
import { defaultsOf, InputError, resolveParameters, schemaOf } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { modelLine, modelOfVersion, type PinnedModel, teamModelsById } from "../models/line";
import type { Inputs } from "../models/stored";
import type { Reader } from "../rows";
import { one, within } from "../rows";
import type { Scenario, ScenarioVersion } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { changeScenario, getScenario } from "../scenarios/lookup";
import type { EditConflict } from "../scenarios/versions";
import { type ChangesSave, parametersFor, saveWithin } from "../scenarios/versions";
import { resolveVariant } from "../variants/follow";
import type { Variant } from "../variants/line";
import { variantLine } from "../variants/line";
import { variantsInUse } from "../variants/lookup";

interface Move {
  scenarioId: string;
  /** The latest, unless given. */
  modelVersion?: number | null;
  /** For values that the other version does not allow. */
  changes: ParameterChange[];
}

async function readTarget(reader: Reader, scenario: Scenario, { modelVersion }: Move): Promise<PinnedModel> {
  if (scenario.modelVersion === null)
    throw InputError.at(
      "scenarioId",
      `“${scenario.name}” uses a built-in model, which has no versions to move between.`,
    );
  return modelOfVersion(
    await modelLine.read(reader, await one(teamModelsById(reader, [scenario.model])), modelVersion),
  );
}

/** Moves a scenario to another version of its model. If there is nothing to change, it gives the latest version. */
export function upgradeScenario(
  caller: Caller,
  input: Move & ChangesSave,
): Promise<ScenarioVersion | EditConflict> {
  return changeScenario(caller, input.scenarioId, async (tx, scenario) => {
    const reader = within(caller, tx);
    const model = await readTarget(reader, scenario, input);
    if (model.version === scenario.modelVersion && input.changes.length === 0)
      return scenarioLine.read(reader, scenario);
    const message = input.message?.trim() || `Moved to version ${model.version} of the model`;
    return saveWithin(tx, caller, scenario, { ...input, message }, model);
  });
}

export interface UpgradePreview {
  before: Inputs;
  /** Its parameters are valid unless there are `issues`. */
  after: Inputs;
  issues: Issue[];
  text: LineChange[];
  added: Setting[];
  removed: Setting[];
  newDefaults: ParameterDifference[];
  /** Those that fit today, and would not afterwards. */
  variants: { variant: Variant; issues: Issue[] }[];
}

/** The parameters that the first has and the second lacks. A text's own parameters lie at the top. */
function onlyIn({ model, parameters }: Inputs, other: Inputs): Setting[] {
  return childParameters(rootParameter(schemaOf(model), parameters))
    .filter(({ path }) => !Object.hasOwn(other.parameters, path))
    .map(({ path, label, schema, value }) => ({ path, label, text: formatParameter(schema, value) }));
}

/** A move keeps the scenario's values, so a default that the text has changed does not reach it unasked. */
function findNewDefaults(before: Inputs, after: Inputs): ParameterDifference[] {
  const old = defaultsOf(before.model);
  return diffParameters(schemaOf(after.model), after.parameters, defaultsOf(after.model)).filter(
    ({ path, before: kept, after: offered }) =>
      isSameJson(kept, valueAt(old, path)) && !isSameJson(offered, valueAt(old, path)),
  );
}

export async function previewUpgrade(caller: Caller, move: Move): Promise<UpgradePreview> {
  const { core } = caller;
  const scenario = await getScenario(caller, move.scenarioId);
  const before = await scenarioLine.read(core, scenario);
  const model = await readTarget(core, scenario, move);
  const kept = parametersFor(model, before);
  const { value, issues } = attempt(() => resolveParameters(model, kept, move.changes));
  const after = { model, parameters: value ?? kept, rate: before.rate };

  const variants: UpgradePreview["variants"] = [];
  for (const variant of await variantsInUse(core.db, scenario.id)) {
    const { changes, scenarioVersion } = await variantLine.read(core, variant);
    const writtenFor = await scenarioLine.read(core, scenario, scenarioVersion);
    if (attempt(() => resolveVariant(writtenFor, before, changes)).issues.length > 0) continue;
    const own = attempt(() => resolveVariant(writtenFor, after, changes)).issues.filter(
      (issue) => !issues.some(({ message }) => message === issue.message),
    );
    if (own.length > 0) variants.push({ variant, issues: own });
  }
  return {
    before,
    after,
    issues,
    text: diffLines(before.model.written?.text ?? "", model.written?.text ?? ""),
    added: onlyIn(after, before),
    removed: onlyIn(before, after),
    newDefaults: findNewDefaults(before, after),
    variants,
  };
}
