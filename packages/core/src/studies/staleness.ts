import { type Batch, certain } from "../rows";
import type { Run } from "../runs/lookup";
import { type Staleness, stalenessOfRuns, unlessFresh } from "../runs/staleness";
import { type Study, specOf } from "./lookup";

/** The single values that every point sets anew, so that the scenario's own do not matter. */
function overriddenPaths(study: Study): string[] {
  const spec = specOf(study);
  const axes = spec.kind === "sweep" ? spec.axes : spec.kind === "frontier" ? spec.levers : [];
  const own = (spec.changes ?? []).map(({ path, value }) => ({ path, values: [value] }));
  return [...own, ...axes]
    .filter(({ values }) => values.every((value) => typeof value !== "object"))
    .map(({ path }) => path)
    .concat(spec.kind === "seek" ? spec.lever : []);
}

/** Null for a study that would solve the same points today. */
export const stalenessOfStudies: Batch<Study, Staleness | null> = async (core, studies) => {
  const pins = studies.map(({ scenarioId, variantId, model, modelVersion, engineVersion, parameters }) => {
    return { scenarioId, variantId, model, modelVersion, engineVersion, parameters, crossCheck: null } as Run;
  });
  return (await stalenessOfRuns(core, pins)).map((staleness, index) => {
    if (!staleness) return null;
    const overridden = overriddenPaths(certain(studies[index]));
    const differences = staleness.differences.filter(({ path }) => !overridden.includes(path));
    return unlessFresh({ ...staleness, differences });
  });
};
