import type { Model } from "@hedgerow/solver";
import { InputError, type Table } from "@hedgerow/solver";
import type { MeasureChoice } from "@hedgerow/solver/comparison";
import {
  type FrontierFindings,
  type SeekFindings,
  type SensitivityFindings,
  type StudySpec,
  type StudySummary,
  studyTables,
  summariseStudy,
} from "@hedgerow/solver/studies";
import { requireMetrics } from "../comparisons/metric-keys";
import { inputsOf } from "../models/stored";
import type { Reader } from "../rows";
import { type Batch, certain } from "../rows";
import { type Study, specOf } from "./lookup";
import { changesFromScenario, evaluationsByStudy } from "./points";
import { layOutSweep, type SweepGrid } from "./sweep-grid";

type Kind = Study["kind"];
type SpecOf<Of extends Kind> = Extract<StudySpec, { kind: Of }>;

/**
 * Summarises the studies of one kind from their points so far, and gives null for the others.
 * Points keep every metric, so `ask` can put another question to them without solving again.
 */
async function summarise<Of extends Kind, Value>(
  core: Reader,
  studies: readonly Study[],
  kind: Of,
  ask: (spec: SpecOf<Of>, model: Model) => SpecOf<Of>,
  present: (summary: Extract<StudySummary, { kind: Of }>, study: Study) => Value,
): Promise<(Value | null)[]> {
  const own = studies.filter((study) => study.kind === kind);
  const evaluated =
    own.length > 0
      ? await evaluationsByStudy(
          core,
          own.map(({ id }) => id),
        )
      : [];
  const inputs = await inputsOf(core, own);
  return studies.map((study) => {
    if (study.kind !== kind) return null;
    const { model, parameters } = certain(inputs[own.indexOf(study)]);
    const spec: StudySpec = ask(specOf(study) as SpecOf<Of>, model);
    const summary = summariseStudy(model, parameters, spec, certain(evaluated[own.indexOf(study)]));
    return present(summary as Extract<StudySummary, { kind: Of }>, study);
  });
}

export const sweepOfStudies: Batch<Study, SweepGrid | null, { metrics?: string[] | null }> = (
  core,
  studies,
  { metrics },
) => {
  const ask = (spec: SpecOf<"sweep">, model: Model): SpecOf<"sweep"> => {
    if (!metrics) return spec;
    if (metrics.length === 0)
      throw InputError.at("metrics", "Name at least one metric, or leave the list out.");
    requireMetrics(model, metrics, "metrics");
    return { ...spec, metrics: [...new Set(metrics)] };
  };
  return summarise(core, studies, "sweep", ask, layOutSweep);
};

export const sensitivityOfStudies: Batch<Study, SensitivityFindings | null, { metric?: string | null }> = (
  core,
  studies,
  { metric },
) => {
  const ask = (spec: SpecOf<"sensitivity">, model: Model): SpecOf<"sensitivity"> => {
    if (!metric) return spec;
    requireMetrics(model, [metric], "metric");
    return { ...spec, metric };
  };
  return summarise(core, studies, "sensitivity", ask, (summary) => summary);
};

export const seekOfStudies: Batch<Study, SeekFindings | null> = (core, studies) =>
  summarise(
    core,
    studies,
    "seek",
    (spec) => spec,
    (summary, study) => ({
      ...summary,
      changes: summary.changes && changesFromScenario(study, summary.changes),
    }),
  );

export const frontierOfStudies: Batch<
  Study,
  FrontierFindings | null,
  { budget?: number | null; uptake?: number | null } & MeasureChoice
> = (core, studies, { budget, uptake, measure, better }) =>
  summarise(
    core,
    studies,
    "frontier",
    (spec) => {
      // The study's own goal and direction belong to its own measure.
      const own = !measure || measure === (spec.measure ?? "uptake") ? spec : undefined;
      const goal = { uptake: uptake ?? own?.uptake, better: better ?? own?.better };
      return { ...spec, ...goal, budget: budget ?? spec.budget, measure: measure ?? spec.measure };
    },
    (summary, study) => {
      // In place, since the frontier and the two answers hold these same designs.
      for (const design of summary.designs) design.changes = changesFromScenario(study, design.changes);
      return summary;
    },
  );

export const tablesOfStudies: Batch<Study, Table[]> = async (core, studies) => {
  const evaluated = await evaluationsByStudy(
    core,
    studies.map(({ id }) => id),
  );
  return (await inputsOf(core, studies)).map(({ model, parameters }, index) =>
    studyTables(model, parameters, specOf(certain(studies[index])), certain(evaluated[index])),
  );
};
