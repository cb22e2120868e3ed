import type { Database } from "@hedgerow/db";
import {
  type Clash,
  type Disagreement,
  diffParameters,
  isSameJson,
  type Json,
  type JsonObject,
  mergeSave,
  type ParameterChange,
  type ParameterDifference,
  upgradeParameters,
  valueAt,
  valueAtRate,
} from "@hedgerow/parameters";
import type { Model } from "@hedgerow/solver";
import { defaultsOf, resolveParameters, schemaOf } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import type { PinnedModel } from "../models/line";
import type { Inputs } from "../models/stored";
import { rulesOf } from "../models/stored";
import type { Conflict, Save, Stamp } from "../versions/line";
import { type Scenario, type ScenarioVersion, scenarioLine } from "./line";
import { changeScenario } from "./lookup";

export type AuthoredClash = Clash & { theirsAuthorId: string | null };
export type Refusal = Omit<Disagreement, "conflicts"> & { conflicts: AuthoredClash[] };
export type EditConflict = Conflict<Refusal>;
export type ChangesSave = Save & { changes: ParameterChange[] };

/** Names who last changed each value that clashes. `versions` begin with the base. */
export function withAuthors<Version extends Stamp>(
  { conflicts, issues }: Disagreement,
  versions: Version[],
  partOf: (version: Version, path: string) => Json | undefined,
): Refusal {
  const authorOf = (path: string): string | null => {
    const parts = versions.map((version) => partOf(version, path));
    const last = versions.findLast((_, index) => index > 0 && !isSameJson(parts[index], parts[index - 1]));
    return last?.authorId ?? null;
  };
  return {
    issues,
    conflicts: conflicts.map((clash) => ({ ...clash, theirsAuthorId: authorOf(clash.path) })),
  };
}

/** A version's parameters for another version of its model. The defaults of new ones take the scenario's rate. */
export function parametersFor(model: Model, { parameters, rate }: ScenarioVersion): JsonObject {
  const schema = schemaOf(model);
  const defaults = valueAtRate(schema, "", defaultsOf(model), rate) as JsonObject;
  return upgradeParameters(schema, { ...defaults, ...parameters });
}

/** Call it inside `changeScenario`. Given a version of the scenario's model, it also moves to that. */
export function saveWithin(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  save: ChangesSave,
  moveTo?: PinnedModel,
): Promise<ScenarioVersion | EditConflict> {
  return scenarioLine.save<Refusal>({ tx, caller }, scenario, save, async (base, since) => {
    const latest = since.at(-1) ?? base;
    const model = moveTo ?? latest.model;
    // Someone may have moved the scenario to another version of its model meanwhile.
    const valuesOf = (version: ScenarioVersion): JsonObject => parametersFor(model, version);
    const merge = mergeSave(rulesOf(model), valuesOf(base), since.map(valuesOf), save.changes);
    if ("merged" in merge)
      return { merged: { rate: latest.rate, modelVersion: model.version ?? null, parameters: merge.merged } };
    return withAuthors(merge, [base, ...since], ({ parameters }, path) => valueAt(parameters, path));
  });
}

export function saveScenario(
  caller: Caller,
  input: ChangesSave & { scenarioId: string },
): Promise<ScenarioVersion | EditConflict> {
  return changeScenario(caller, input.scenarioId, (tx, scenario) => saveWithin(tx, caller, scenario, input));
}

export function restoreScenarioVersion(
  caller: Caller,
  input: { scenarioId: string; number: number; message?: string | null },
): Promise<ScenarioVersion> {
  return changeScenario(caller, input.scenarioId, (tx, scenario) =>
    scenarioLine.restore({ tx, caller }, scenario, input, ({ model, parameters }) =>
      resolveParameters(model, parameters),
    ),
  );
}

/** Across versions of a model, a parameter that only one of them has is not set on the other side. */
export function diffInputs(before: Inputs, after: Inputs): ParameterDifference[] {
  const [earlier, later] = [schemaOf(before.model), schemaOf(after.model)];
  const schema =
    earlier.control === "group" && later.control === "group" && earlier !== later
      ? { ...later, properties: { ...earlier.properties, ...later.properties } }
      : later;
  return diffParameters(schema, before.parameters, after.parameters);
}

export async function diffScenarioVersions(
  { core }: Caller,
  scenario: Scenario,
  from: number,
  to?: number | null,
): Promise<ParameterDifference[]> {
  return diffInputs(
    await scenarioLine.read(core, scenario, from),
    await scenarioLine.read(core, scenario, to),
  );
}
