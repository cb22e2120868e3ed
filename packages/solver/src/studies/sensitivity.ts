import { isDeepStrictEqual } from "node:util";
import { changeBeyondRounding } from "../comparison/rounding";
import { column } from "../comparison/tables";
import { fromTo, inSentence, joinWithAnd, metricName } from "../comparison/wording";
import type { Table } from "../contract";
import { formatParameter, type Json, type Parameter, type ParameterChange } from "../parameters";
import { errorAt, valueAt } from "./points";
import type { SensitivitySpec } from "./spec";
import { metricLabel, type Plan, paceOf, parameterAt, type Study } from "./study";
import type { MetricLabel, SensitivityFindings, TornadoBar, TornadoEnd } from "./summary";

/** An end that equals the base is the base, and needs no run of its own. */
function changesTo({ path, value }: Parameter, setting: Json): ParameterChange[] {
  return isDeepStrictEqual(value, setting) ? [] : [{ path, value: setting }];
}

function drawBars(study: Study, spec: SensitivitySpec, base: number | null): TornadoBar[] {
  const bars = spec.parameters.map((range): TornadoBar => {
    const parameter = parameterAt(study, range.path);
    const { path, label, unit, schema } = parameter;
    const end = (setting: Json): TornadoEnd => {
      const evaluation = study.evaluationOf(changesTo(parameter, setting));
      const value = valueAt(evaluation, spec.metric);
      const change = value === null || base === null ? null : changeBeyondRounding(base, value);
      return { setting, text: formatParameter(schema, setting), value, change, ...errorAt(evaluation) };
    };
    const [low, high] = [end(range.low), end(range.high)];
    const known = [low.value, base, high.value].filter((value) => value !== null);
    const swing = known.length === 0 ? 0 : changeBeyondRounding(Math.min(...known), Math.max(...known));
    return { path, label, unit, baseText: formatParameter(schema, parameter.value), low, high, swing };
  });
  return bars.sort((first, second) => second.swing - first.swing);
}

function describe(metric: MetricLabel, base: number | null, bars: TornadoBar[], finished: boolean): string {
  const label = metricName(metric);
  const [widest, ...others] = bars.filter(({ swing }) => swing > 0);
  if (!widest) {
    if (!finished) return `Nothing has moved ${label} so far.`;
    const complete = bars.every(({ low, high }) => low.change !== null && high.change !== null);
    return complete
      ? `None of these parameters moves ${label} over the values tried.`
      : `No effect on ${label} could be measured: some points failed or have no value for it.`;
  }
  // Where the response peaks or dips at the base, or an end has no value, the bar runs from the base.
  const stops = [widest.low, { text: widest.baseText, value: base }, widest.high].filter(
    (stop): stop is { text: string; value: number } => stop.value !== null,
  );
  const pairs = stops.flatMap((from, index) =>
    stops
      .slice(index + 1)
      .map((to) => ({ from, to }))
      .reverse(),
  );
  const { from, to } = pairs.find(
    (pair) => Math.abs(changeBeyondRounding(pair.from.value, pair.to.value)) === widest.swing,
  )!;
  const verb = to.value > from.value ? "raises" : "lowers";
  const rank = bars.length > 1 ? ` matters most${finished ? "" : " so far"}` : "";
  const equals = others.filter(({ swing }) => changeBeyondRounding(swing, widest.swing) === 0);
  const next = (equals.length > 0 ? equals : others.slice(0, 2)).map((bar) => inSentence(bar.label));
  const runnersUp =
    equals.length > 0
      ? ` The swing is as wide for ${joinWithAnd(next)}.`
      : ` Next ${next.length > 1 ? "come" : "comes"} ${joinWithAnd(next)}.`;
  return (
    `${widest.label}${rank}: going from ${from.text} to ${to.text} ${verb} ${label} ` +
    `${fromTo(metric, from.value, to.value)}.` +
    (next.length > 0 ? runnersUp : "")
  );
}

function tabulate({ metric, base, bars, sentence }: SensitivityFindings): Table {
  return {
    key: "sensitivity",
    label: `Sensitivity of ${metricName(metric)}`,
    note: sentence,
    columns: [
      column("parameter", "Parameter"),
      column("path", "Path"),
      ...["low", "base", "high"].map((end) => column(`${end}Setting`, `Setting, ${end}`)),
      ...["low", "base", "high"].map((end) => column(end, `${metric.label}, ${end}`, metric.unit)),
      column("swing", "Swing", metric.unit),
      column("error", "Error"),
    ],
    rows: bars.map(({ label, path, low, baseText, high, swing }) => [
      ...[label, path, low.text, baseText, high.text],
      ...[low.value, base, high.value, swing, low.error ?? high.error ?? null],
    ]),
  };
}

export function planSensitivity(study: Study, spec: SensitivitySpec): Plan<SensitivityFindings> {
  const ends = spec.parameters
    .map((range) => ({ ...range, parameter: parameterAt(study, range.path) }))
    .sort((first, second) => paceOf(second.parameter) - paceOf(first.parameter))
    .flatMap(({ parameter, low, high }) => [changesTo(parameter, low), changesTo(parameter, high)]);
  const findings = (finished: boolean): SensitivityFindings => {
    const metric = metricLabel(study.model, spec.metric);
    const base = valueAt(study.evaluationOf([]), spec.metric);
    const bars = drawBars(study, spec, base);
    return { kind: "sensitivity", sentence: describe(metric, base, bars, finished), metric, base, bars };
  };
  return {
    needed: [[], ...ends.filter((changes) => changes.length > 0)],
    further: 0,
    findings,
    tables: (finished) => [tabulate(findings(finished))],
  };
}
