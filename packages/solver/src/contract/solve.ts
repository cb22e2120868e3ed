import type { JsonObject } from "../parameters";
import type { RunContext } from "./context";
import { resultInCurrency } from "./currency";
import { createLocalContext } from "./local-context";
import type { Model, ModelOutput } from "./model";
import type { Metric, ModelResult, Outcome } from "./result";

function labelMetrics(model: Model, output: ModelOutput): Metric[] {
  const { metrics } = (output.population ? model.population : model.population?.single) ?? model;
  return Object.entries(metrics).map(([key, definition]) => {
    const value = output.metrics[key];
    if (value === undefined) throw new Error(`${model.id} did not report its metric ${key}.`);
    return { key, ...definition, ...(typeof value === "object" && value !== null ? value : { value }) };
  });
}

function labelOutcomes(model: Model, output: ModelOutput): Outcome[] {
  return Object.entries(model.outcomes ?? {}).map(([key, { label, values }]) => {
    const value = output.outcomes?.[key] ?? "";
    const valueLabel = values[value];
    if (valueLabel === undefined) throw new Error(`${model.id} reported "${value}" for its outcome ${key}.`);
    return { key, label, value, valueLabel };
  });
}

/** JSON would turn NaN and infinities into null, which reads as an answer. */
function findNonFinite(value: unknown): string[] | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? undefined : [];
  if (typeof value !== "object" || value === null) return undefined;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  for (let index = 0; index < parts.length; index++) {
    const below = findNonFinite(parts[index]);
    if (below) return [(parts[index] as { key?: string }).key ?? Object.keys(value)[index]!, ...below];
  }
  return undefined;
}

/** Runs a model on resolved parameters, on the calling thread unless the context spreads the work. */
export async function solve(
  model: Model,
  values: JsonObject,
  context: RunContext = createLocalContext(),
): Promise<ModelResult> {
  const output = await model.run(values, context);
  const result: ModelResult = {
    ...output,
    metrics: labelMetrics(model, output),
    outcomes: labelOutcomes(model, output),
    tables: output.tables ?? [],
  };
  const nonFinite = findNonFinite(result);
  if (nonFinite) throw new Error(`${model.id} gave no finite number for ${nonFinite.join(".")}.`);
  return resultInCurrency(model, values, result);
}

export function metricOf(result: Pick<ModelResult, "metrics">, key: string): Metric {
  const metric = result.metrics.find((candidate) => candidate.key === key);
  if (!metric) throw new Error(`The result has no metric ${key}.`);
  return metric;
}
