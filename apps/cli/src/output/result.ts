import {
  displayUnit,
  formatNumber,
  formatQuantity,
  isFraction,
  type JsonObject,
  type Metric,
  type Model,
  type ModelResult,
} from "@hedgerow/solver";
import { columns } from "./text";

function byKey<Item extends { key: string }>(items: Item[]): Record<string, Omit<Item, "key">> {
  return Object.fromEntries(items.map(({ key, ...rest }) => [key, rest]));
}

/** What `hedgerow run --json` prints. */
export function resultAsJson(model: Model, parameters: JsonObject, result: ModelResult): object {
  return {
    model: model.id,
    engineVersion: model.engineVersion,
    parameters,
    answer: result.answer,
    metrics: byKey(result.metrics.map(({ help, headline, ...metric }) => metric)),
    outcomes: byKey(result.outcomes),
    series: byKey(result.series),
    tables: byKey(result.tables),
    diagnostics: result.diagnostics,
  };
}

function metricRow({ label, value, unit, standardError }: Metric): string[] {
  if (value === null) return [label, "none", "", ""];
  const shown = (amount: number): string => formatNumber(isFraction(unit) ? amount * 100 : amount);
  return [
    label,
    shown(value),
    displayUnit(unit),
    standardError ? `standard error ${shown(standardError)}` : "",
  ];
}

export function resultAsText(model: Model, result: ModelResult): string {
  const { method, facts, warnings } = result.diagnostics;
  const outcomes = result.outcomes.map(({ label, valueLabel }) => [label, valueLabel, "", ""]);
  const sections = [
    `${model.title}: ${model.question}`,
    result.answer,
    columns([...result.metrics.map(metricRow), ...outcomes], ["left", "right"]),
    `Method: ${method}`,
    columns(facts.map(({ label, value, unit }) => [label, formatQuantity(value, unit)])),
    warnings.map(({ message }) => `Warning: ${message}`).join("\n"),
  ];
  return sections.filter(Boolean).join("\n\n");
}
