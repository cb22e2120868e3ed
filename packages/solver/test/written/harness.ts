import { readFileSync } from "node:fs";
import { compileModel, createLocalContext, type JsonObject, resolveParameters, solve } from "../../src";

export const fixture = (name: string) =>
  readFileSync(new URL(`fixtures/${name}.yaml`, import.meta.url), "utf8");

/** A whole text from the keys that matter. JSON is YAML too. */
export const textOf = (keys: object) =>
  JSON.stringify(
    {
      format: 1,
      title: "Test",
      question: "When?",
      currency: "EUR",
      uptakeUnit: "MW",
      years: 1,
      discountRate: 0,
      ...keys,
    },
    null,
    1,
  );

/** A whole result, with its metrics by key. */
export async function run(text: string, given: JsonObject = {}, context = createLocalContext()) {
  const model = compileModel(text);
  const result = await solve(model, resolveParameters(model, given), context);
  const by = (field: "value" | "methodError" | "standardError") =>
    Object.fromEntries(result.metrics.map((metric) => [metric.key, metric[field] as number]));
  const line = (key: string) => result.series.find((series) => series.key === key)!.y as number[];
  return {
    ...result,
    value: by("value"),
    methodError: by("methodError"),
    standardError: by("standardError"),
    line,
  };
}

/** The metrics alone, which is quicker. */
export async function figures(text: string, given: JsonObject = {}) {
  return (await run(text, given, { ...createLocalContext(), figuresOnly: true, skipMethodError: true }))
    .value;
}

export const distance = (value: number, truth: number) => Math.abs(value - truth) / (Math.abs(truth) || 1);
