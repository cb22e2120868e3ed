import { tablesOf } from "@hedgerow/formats";
import {
  displayUnit,
  formatQuantity,
  type JsonObject,
  type Metric,
  type Model,
  type ModelResult,
} from "@hedgerow/solver";
import { tableAsText } from "./tables";
import { columns, figure } from "./text";

function byKey<Item extends { key: string }>(items: Item[]): Record<string, Omit<Item, "key">> {
  return Object.fromEntries(items.map(({ key, ...rest }) => [key, rest]));
}

export function metricsAsJson({ metrics }: Pick<ModelResult, "metrics">): object {
  return byKey(metrics.map(({ help, headline, tally, better, ...metric }) => metric));
}

/** What `hedgerow run --json` prints. */
export function resultAsJson(model: Model, parameters: JsonObject, result: ModelResult): object {
  return {
    model: model.id,
    engineVersion: model.engineVersion,
    parameters,
    answer: result.answer,
    metrics: metricsAsJson(result),
    outcomes: byKey(result.outcomes),
    series: byKey(result.series),
    tables: byKey(tablesOf({ model, parameters, result })),
    ...(result.population && { population: result.population }),
    diagnostics: result.diagnostics,
  };
}

function metricRow({ label, value, unit, standardError, methodError }: Metric): string[] {
  if (value === null) return [label, "none", "", ""];
  const errors = [
    standardError && `standard error ${figure(standardError, unit)}`,
    methodError && `method's error ${figure(methodError, unit)}`,
  ];
  return [label, figure(value, unit), displayUnit(unit), errors.filter(Boolean).join(", ")];
}

export function resultAsText(model: Model, result: ModelResult): string {
  const { method, facts, warnings } = result.diagnostics;
  const outcomes = result.outcomes.map(({ label, valueLabel }) => [label, valueLabel, "", ""]);
  const groups = result.population && result.tables.find(({ key }) => key === "groups");
  const sections = [
    `${model.title}: ${model.question}`,
    result.answer,
    columns([...result.metrics.map(metricRow), ...outcomes], ["left", "right"]),
    groups && groups.rows.length > 1 ? tableAsText(groups) : "",
    `Method: ${method}`,
    columns(facts.map(({ label, value, unit }) => [label, formatQuantity(value, unit)])),
    warnings.map(({ message }) => `Warning: ${message}`).join("\n"),
  ];
  return sections.filter(Boolean).join("\n\n");
}
