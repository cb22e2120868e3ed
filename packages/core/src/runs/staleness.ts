import { attempt } from "@hedgerow/parameters";
import type { Issue, ParameterDifference } from "@hedgerow/solver";
import { inputsOf, newerEngine } from "../models/stored";
import { type Batch, certain } from "../rows";
import { scenarioLine, scenariosById } from "../scenarios/line";
import { diffInputs } from "../scenarios/versions";
import { variantsById } from "../variants/line";
import { variantStates } from "../variants/state";
import { withCrossCheck } from "./inputs";
import type { Run } from "./lookup";

/** What a run on today's inputs would have that this one had not. */
export interface Staleness {
  differences: ParameterDifference[];
  /** Today's engine version, if it is another. */
  engineVersion: number | null;
  /** The version of the team's model that the scenario pins today, if its numbers may differ. */
  modelVersion: number | null;
  /** Why today's inputs cannot be run, if they cannot. */
  issues: Issue[];
}

/** Null for a run whose inputs have not moved, however many versions have passed. */
export const stalenessOfRuns: Batch<Run, Staleness | null> = async (core, runs) => {
  const distinct = (ids: (string | null)[]): string[] => [...new Set(ids)].filter((id) => id !== null);
  const variantIds = distinct(runs.map((run) => run.variantId));
  const scenarios = await scenariosById(core, distinct(runs.map((run) => run.scenarioId)));
  const baselines = await scenarioLine.latest(core, scenarios);
  const states = variantIds.length > 0 ? await variantStates(core, await variantsById(core, variantIds)) : [];
  const today = new Map([
    ...baselines.map(
      ({ scenarioId, parameters }) => [scenarioId, { parameters, issues: [] as Issue[] }] as const,
    ),
    ...states.map((state, index) => [certain(variantIds[index]), state] as const),
  ] as [string, Pick<(typeof states)[number], "parameters" | "issues">][]);

  const solved = await inputsOf(core, runs);

  return runs.map((run, index) => {
    const inputs = certain(solved[index]);
    const { model } = certain(baselines.find(({ scenarioId }) => scenarioId === run.scenarioId));
    const { parameters, issues } = certain(today.get(run.variantId ?? run.scenarioId));
    const checked = attempt(
      () => parameters && run.crossCheck && withCrossCheck(model, parameters, run.crossCheck),
    );
    const current = checked.value || parameters;
    const differences = current ? diffInputs(inputs, { model, parameters: current }) : [];
    const engineVersion = newerEngine(inputs, run);
    const modelVersion =
      model.written?.digest === inputs.model.written?.digest ? null : (model.version ?? null);
    return unlessFresh({ differences, engineVersion, modelVersion, issues });
  });
};

export function unlessFresh(staleness: Staleness): Staleness | null {
  const { differences, issues, engineVersion, modelVersion } = staleness;
  return differences.length + issues.length > 0 || (engineVersion ?? modelVersion) !== null
    ? staleness
    : null;
}
