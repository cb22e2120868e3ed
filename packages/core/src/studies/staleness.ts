import { attempt } from "@hedgerow/parameters";
import { isWithin, resolveParameters } from "@hedgerow/solver";
import { type Inputs, inputsOf } from "../models/stored";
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
    .concat(spec.kind === "seek" ? spec.lever : [])
    .concat(
      spec.kind === "robustness" ? spec.ranges.flatMap(({ path, relative }) => (relative ? [] : path)) : [],
    );
}

/** The design that a study starts from, and then any that it sets beside that one, each as a run would pin it. */
function pinsOf(study: Study, inputs: Inputs): { run: Run; overridden: string[] }[] {
  const { scenarioId, variantId, model, modelVersion, engineVersion, parameters } = study;
  const run = {
    scenarioId,
    variantId,
    model,
    modelVersion,
    engineVersion,
    parameters,
    crossCheck: null,
  } as Run;
  const [spec, overridden] = [specOf(study), overriddenPaths(study)];
  const others = (spec.kind === "robustness" ? spec.variants : []).map(({ changes }, index) => ({
    run: {
      ...run,
      variantId: certain(study.designs?.[index]).variantId,
      parameters:
        attempt(() => resolveParameters(inputs.model, inputs.parameters, changes)).value ?? parameters,
    },
    // A variant lies over the future, so what it sets itself does matter.
    overridden: overridden.filter((path) => !changes.some((change) => isWithin(path, change.path))),
  }));
  return [{ run, overridden }, ...others];
}

/** Null for a study that would solve the same points today. */
export const stalenessOfStudies: Batch<Study, Staleness | null> = async (core, studies) => {
  const inputs = await inputsOf(core, studies);
  const pins = studies.map((study, index) => pinsOf(study, certain(inputs[index])));
  const found = await stalenessOfRuns(
    core,
    pins.flat().map(({ run }) => run),
  );
  return pins.map((own) => {
    const stale = found.splice(0, own.length).flatMap((staleness, design) => {
      if (!staleness) return [];
      const { overridden } = certain(own[design]);
      return {
        ...staleness,
        differences: staleness.differences.filter(({ path }) => !overridden.includes(path)),
      };
    });
    if (!stale[0]) return null;
    // A change to the scenario shows in every design, and is told once.
    const differences = stale
      .flatMap((staleness) => staleness.differences)
      .filter(({ path }, index, all) => all.findIndex((other) => other.path === path) === index);
    return unlessFresh({ ...stale[0], differences, issues: stale.flatMap(({ issues }) => issues) });
  });
};
