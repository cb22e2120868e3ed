import { changeBeyondRounding } from "../comparison/rounding";
import { column } from "../comparison/tables";
import { amountOf, fromTo, inSentence, levelOf, metricName } from "../comparison/wording";
import type { Table } from "../contract";
import { formatExact, isInteger, type NumberSchema, type ParameterChange } from "../parameters";
import { reaches, type Search, search } from "./search";
import type { SeekSpec } from "./spec";
import { metricLabel, type Plan, parameterAt, type Study } from "./study";
import type { SeekFindings, SeekTrial } from "./summary";

type Findings = Omit<SeekFindings, "sentence">;

function findCrossings(trials: SeekTrial[], hits: (trial: SeekTrial) => boolean): SeekFindings["crossings"] {
  const solved = trials.filter(({ error }) => error === undefined);
  const first = solved.findIndex(hits);
  return solved.flatMap((trial, index) => {
    const before = solved[index - 1];
    if (first < 0 || index <= first || hits(trial) === hits(before!)) return [];
    return [{ from: before!.at, to: trial.at, reaches: hits(trial) }];
  });
}

function findClosest(trials: SeekTrial[], target: number): SeekTrial | null {
  const distance = ({ value }: SeekTrial): number => Math.abs(value! - target);
  const valued = trials.filter(({ value }) => value !== null);
  if (valued.length === 0) return null;
  return valued.reduce((best, trial) =>
    changeBeyondRounding(distance(best), distance(trial)) < 0 ? trial : best,
  );
}

/** About five digits, and more in a narrow range. It never rounds down to `above`, a value known to fall short. */
function shorten(at: number, range: number, above = Number.NEGATIVE_INFINITY): number {
  if (Number.isInteger(at)) return at;
  const step = 10 ** (Math.floor(Math.log10(Math.min(Math.abs(at), range))) - 4);
  const nearest = Math.round(at / step) * step;
  return nearest > above ? nearest : nearest + step;
}

function describe(findings: Findings, { from, to }: SeekSpec): string {
  const { status, lever, metric, target, direction, value, achieved, bracket, crossings, closest } = findings;
  const setting = (at: number, above?: number): string =>
    amountOf(shorten(at, to - from, above), lever.unit, formatExact);
  const [leverName, watched] = [inSentence(lever.label), metricName(metric)];
  const goal = `${watched} to ${levelOf(metric, target, formatExact)} or ${direction === "at-least" ? "more" : "less"}`;

  if (status === "searching") {
    const [low, high] = bracket ? [bracket.low.at, bracket.high.at] : [from, to];
    return `Searching ${leverName} between ${setting(low)} and ${setting(high)} to bring ${goal}.`;
  }
  if (status === "out-of-reach") {
    const nearest = closest
      ? `The closest is ${levelOf(metric, closest.value!)}, at ${setting(closest.at)}.`
      : `No point has a value for ${watched}.`;
    return `Out of reach: no value of ${leverName} tried from ${setting(from)} to ${setting(to)} brings ${goal}. ${nearest}`;
  }
  const parts = [
    status === "found"
      ? `The lowest value of ${leverName} that brings ${goal} is ${setting(value!, bracket!.low.at)}.`
      : `The target is met from the start: ${leverName} at ${setting(from)} already brings ${goal} ` +
        `(${levelOf(metric, achieved!.value!)}).`,
  ];
  if (bracket?.low.error !== undefined) parts.push("Just below it, the model could not be solved.");
  else if (bracket && isJump(findings))
    parts.push(`There the result jumps ${fromTo(metric, bracket.low.value!, bracket.high.value!)}.`);
  const [lost, regained] = crossings;
  if (lost) {
    const again = regained ? `, and met again by ${setting(regained.to)}` : "";
    parts.push(`The target is lost between ${setting(lost.from)} and ${setting(lost.to)}${again}.`);
  }
  return parts.join(" ");
}

/** The final bracket holds more than a hundredth of all the movement seen. */
function isJump({ bracket, trials }: Findings): boolean {
  if (!bracket || bracket.low.value === null) return false;
  const values = trials.flatMap(({ value }) => value ?? []);
  return (
    Math.abs(bracket.high.value! - bracket.low.value) > 0.01 * (Math.max(...values) - Math.min(...values))
  );
}

function tabulate({ lever, metric, target, direction, trials, sentence }: SeekFindings): Table {
  return {
    key: "trials",
    label: "Values tried",
    note: sentence,
    columns: [
      column("lever", lever.label, lever.unit),
      metric,
      column("standardError", "Standard error", metric.unit),
      column("reaches", "Reaches the target"),
      column("error", "Error"),
    ],
    rows: trials.map((trial) => [
      trial.at,
      trial.value,
      trial.standardError ?? null,
      reaches(trial, target, direction) ? "yes" : "no",
      trial.error ?? null,
    ]),
  };
}

export function planSeek(study: Study, spec: SeekSpec): Plan<SeekFindings> {
  const { path, label, unit, schema } = parameterAt(study, spec.lever);
  const changesAt = (value: number): ParameterChange[] => [{ path, value }];
  const trialAt = (at: number): SeekTrial | undefined => {
    const evaluation = study.evaluationOf(changesAt(at));
    if (!evaluation) return undefined;
    if ("error" in evaluation) return { at, value: null, error: evaluation.error };
    return { at, value: null, ...evaluation.metrics[spec.metric] };
  };
  const { asked, further, direction, bracket }: Search = search(
    spec,
    isInteger(schema as NumberSchema),
    trialAt,
  );

  const findings = (finished: boolean): SeekFindings => {
    const trials = asked.flatMap((at) => trialAt(at) ?? []).sort((first, second) => first.at - second.at);
    const hits = (trial: SeekTrial): boolean => reaches(trial, spec.target, direction);
    const answer = finished ? (bracket?.high ?? trials.find(hits)) : undefined;
    const ending = answer ? (bracket ? "found" : "reached-at-start") : "out-of-reach";
    const status = finished ? ending : "searching";
    const { at = null, ...achieved } = answer ?? { value: null };
    const figures: Findings = {
      kind: "seek",
      status,
      lever: { path, label, unit },
      metric: metricLabel(study.model, spec.metric),
      target: spec.target,
      direction,
      value: at,
      achieved: answer ? achieved : null,
      changes: answer ? study.pointOf(changesAt(answer.at)) : null,
      bracket,
      crossings: findCrossings(trials, hits),
      closest: status === "out-of-reach" ? findClosest(trials, spec.target) : null,
      trials,
    };
    return { ...figures, sentence: describe(figures, spec) };
  };
  return {
    needed: asked.map(changesAt),
    further,
    findings,
    tables: (finished) => [tabulate(findings(finished))],
  };
}
