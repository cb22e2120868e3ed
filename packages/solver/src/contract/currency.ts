import {
  type Conversion,
  codePattern,
  convertParameters,
  currencyOf,
  declaredCurrency,
  hasPopulation,
  InputError,
  inCurrencyOf,
  type JsonObject,
  listParameters,
  metricFor,
  populationOf,
} from "../parameters";
import type { MetricDefinitions, Model } from "./model";
import { resolveParameters, schemaOf } from "./resolve";
import type { ModelResult } from "./result";

const declaredModels = new WeakMap<Model, Model>();

/** The same model, with its metrics and its price named in the currency of these values, and as sums if they have a population. */
export function modelInCurrency(given: Model, values: JsonObject): Model {
  const model = declaredModels.get(given) ?? given;
  const schema = schemaOf(model);
  const summed = hasPopulation(values) ? model.population?.metrics : undefined;
  if (!summed && currencyOf(schema, values) === declaredCurrency(schema)) return model;
  const metrics = Object.entries(summed ?? model.metrics).map(([key, metric]) => [
    key,
    metricFor(schema, values, metric),
  ]);
  const { priceProcess } = model;
  const named: Model = {
    ...model,
    metrics: Object.fromEntries(metrics) as MetricDefinitions,
    ...(priceProcess && {
      priceProcess: { ...priceProcess, unit: inCurrencyOf(schema, values, priceProcess.unit) },
    }),
  };
  declaredModels.set(named, model);
  return named;
}

/** Parts of a result that name other parts, or hold numbers alone. */
const NOT_WORDS = new Set(["key", "path", "action", "overlay", "samples", "nodes", "x", "y", "investors"]);
const LONGEST_LIST_OF_NAMES = 50;

/** A model words its result in its declared currency. This names the scenario's instead. */
export function resultInCurrency(model: Model, values: JsonObject, result: ModelResult): ModelResult {
  const schema = schemaOf(model);
  const [declared, currency] = [declaredCurrency(schema), currencyOf(schema, values)];
  if (!declared || !currency || declared === currency) return result;

  // A name that the user gave, such as a country called "EUR zone", stays as it is.
  const names = listParameters(schema, values, LONGEST_LIST_OF_NAMES)
    .map(({ value }) => String(value))
    .concat([...new Set(populationOf(values).investors.map(({ group }) => group))])
    .filter((name) => name !== declared && name.includes(declared))
    .map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  const pattern = new RegExp([...names, codePattern(declared).source].join("|"), "gu");
  const rename = (part: unknown): unknown => {
    if (typeof part === "string")
      return part.replace(pattern, (found) => (found === declared ? currency : found));
    if (Array.isArray(part)) return part.map(rename);
    if (typeof part !== "object" || part === null) return part;
    return Object.fromEntries(
      Object.entries(part).map(([name, value]) => [name, NOT_WORDS.has(name) ? value : rename(value)]),
    );
  };
  const charts = result.charts.map((chart) => ({ ...(rename(chart) as object), series: chart.series }));
  return { ...(rename(result) as object), charts } as ModelResult;
}

/** Valid parameters with all their money restated. Throws an InputError that says why, if they cannot be. */
export function convertScenario(model: Model, values: JsonObject, conversion: Conversion): JsonObject {
  const converted = convertParameters(schemaOf(model), values, conversion);
  const reason = model.inconvertible?.(values);
  if (reason) throw InputError.at("currency", reason);
  return resolveParameters(model, converted);
}
