import type { Model, Table } from "../contract";
import { formatExact, hasPopulation, hiddenChanges, type JsonObject } from "../parameters";
import { planFrontier } from "./frontier";
import type { Evaluation, Point } from "./points";
import { planRobustness } from "./robustness/plan";
import { planSeek } from "./seek";
import { planSensitivity } from "./sensitivity";
import type { StudySpec, SweepSpec } from "./spec";
import { openStudy, type Plan, parameterAt, type Study } from "./study";
import type { MetricLabel, StudyFindings, StudySummary, SweepFindings } from "./summary";
import { planSupply } from "./supply";
import { concludeSweep, planSweep } from "./sweep";

const MOST_FAILURES_LISTED = 20;
const MOST_HIDDEN_NAMED = 3;

export function planOf(study: Study, spec: StudySpec): Plan<StudyFindings> {
  switch (spec.kind) {
    case "sweep":
      return planSweep(study, spec);
    case "sensitivity":
      return planSensitivity(study, spec);
    case "seek":
      return planSeek(study, spec);
    case "frontier":
      return planFrontier(study, spec);
    case "supply":
      return planSupply(study, spec);
    case "robustness":
      return planRobustness(study, spec);
  }
}

/** The other studies do not read it, so their points may be solved without it. */
export function needsMethodError(spec: StudySpec): boolean {
  return spec.kind === "frontier";
}

/** The points to solve now, in any order and at once if need be. None means that the study is finished. */
export function nextPoints(
  model: Model,
  parameters: JsonObject,
  spec: StudySpec,
  evaluated: readonly Evaluation[],
): Point[] {
  const study = openStudy(model, parameters, spec.changes, evaluated);
  return planOf(study, spec)
    .needed.filter((changes) => !study.evaluationOf(changes))
    .map(study.pointOf);
}

/** How many points the study takes in all. For a seek it is an estimate, which is exact once finished. */
export function expectedPoints(
  model: Model,
  parameters: JsonObject,
  spec: StudySpec,
  evaluated: readonly Evaluation[] = [],
): number {
  const { needed, further } = planOf(openStudy(model, parameters, spec.changes, evaluated), spec);
  return needed.length + further;
}

function describeFailures(failed: number, done: number): string {
  return failed > 0 ? ` ${formatExact(failed)} of ${formatExact(done)} points failed.` : "";
}

function variedPaths(spec: StudySpec): { path: string }[] {
  switch (spec.kind) {
    case "sweep":
      return spec.axes;
    case "sensitivity":
      return spec.parameters;
    case "seek":
      return [{ path: spec.lever }];
    case "frontier":
      return spec.levers;
    case "robustness":
      return spec.ranges;
    case "supply":
      // Its level lies over the rows' own values.
      return [];
  }
}

/** Says where a population's rows hide what the study varies, which would otherwise read as having no effect. */
function hiddenNote(study: Study, spec: StudySpec): string {
  if (!hasPopulation(study.base)) return "";
  const varied = variedPaths(spec).map(({ path }) => ({ path, label: parameterAt(study, path)?.label }));
  const notes = hiddenChanges(study.base, varied).slice(0, MOST_HIDDEN_NAMED);
  return notes.map(({ message }) => ` ${message}`).join("");
}

/** Works on any part of the evaluations, in any order. Those that the study never asked for are ignored. */
export function summariseStudy<Spec extends StudySpec>(
  model: Model,
  parameters: JsonObject,
  spec: Spec,
  evaluated: readonly Evaluation[],
): Extract<StudySummary, { kind: Spec["kind"] }> {
  const study = openStudy(model, parameters, spec.changes, evaluated);
  const plan = planOf(study, spec);
  const done = plan.needed.flatMap((changes) => study.evaluationOf(changes) ?? []);
  const failures = done.filter((evaluation) => "error" in evaluation);
  const finished = done.length === plan.needed.length;
  const findings = plan.findings(finished);
  // A robustness study counts its failures by future.
  const failing = spec.kind === "robustness" ? "" : describeFailures(failures.length, done.length);
  const summary: StudySummary = {
    ...findings,
    sentence: findings.sentence + failing + hiddenNote(study, spec),
    finished,
    done: done.length,
    expected: plan.needed.length + plan.further,
    failed: failures.length,
    failures: failures.slice(0, MOST_FAILURES_LISTED).map(({ changes, error }) => ({ changes, error })),
  };
  return summary as Extract<StudySummary, { kind: Spec["kind"] }>;
}

/** What a sweep would have said with one of its other metrics as the main one. It reads no point again. */
export function retellSweep(
  summary: Extract<StudySummary, { kind: "sweep" }>,
  metric: MetricLabel,
  { settleWithin }: SweepSpec,
): SweepFindings {
  const findings = concludeSweep({ ...summary, metrics: [metric] }, summary.finished, settleWithin);
  return { ...findings, sentence: findings.sentence + describeFailures(summary.failed, summary.done) };
}

export function studyTables(
  model: Model,
  parameters: JsonObject,
  spec: StudySpec,
  evaluated: readonly Evaluation[],
): Table[] {
  const study = openStudy(model, parameters, spec.changes, evaluated);
  const plan = planOf(study, spec);
  return plan.tables(plan.needed.every((changes) => study.evaluationOf(changes)));
}
