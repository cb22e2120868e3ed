import type { ModelDefinition, ParameterDefinition } from "@hedgerow/language";
import type { z } from "zod";
import {
  choice,
  currencyField,
  flag,
  group,
  isCurrency,
  isFraction,
  type JsonObject,
  list,
  quantity,
  seedField,
} from "../parameters";

export type Method = "grid" | "simulation";

export interface Numerics {
  method: Method | "auto";
  fineness: number;
  paths: number;
  seed: number;
}

export const MOST_FINENESS = 16;

export function numericsOf(values: JsonObject): Numerics {
  return { ...(values.numerics as object), seed: values.seed } as Numerics;
}

/** Stands in for a bound that the text leaves open. */
const UNBOUNDED = 1e15;
const MOST_SERIES_YEARS = 1000;

type Numeric = Extract<ParameterDefinition, { kind: "number" | "series" }>;

/** The values that the text's examples give a parameter. */
function valuesInExamples({ examples }: ModelDefinition, name: string): number[] {
  return examples
    .flatMap(({ parameters, variants }) => [
      Object.hasOwn(parameters, name) ? parameters[name] : undefined,
      ...variants.flatMap(({ changes }) =>
        changes.filter(({ path }) => path === name).map(({ value }) => value),
      ),
    ])
    .flat()
    .filter((value) => typeof value === "number");
}

/** The next of 1, 2, 5, 10 and so on, away from 0. */
function roundOutwards(value: number): number {
  if (value === 0) return 0;
  const power = 10 ** Math.floor(Math.log10(Math.abs(value)));
  return Number(
    (Math.sign(value) * [1, 2, 5, 10].find((step) => step * power >= Math.abs(value))! * power).toPrecision(
      1,
    ),
  );
}

/** For a slider: the text's own range, or else from 0 to about twice what the text uses. */
function rangeToExplore(parameter: Numeric, seen: number[]): [number, number] | undefined {
  const { min, max, unit } = parameter;
  if (min !== undefined && max !== undefined) return undefined;
  const used = [parameter.default, seen].flat();
  const [least, most] = [Math.min(0, ...used), Math.max(0, ...used)];
  const low = min ?? roundOutwards(2 * least);
  const high = max ?? roundOutwards(2 * most);
  const span = isFraction(unit) ? 1 : 100;
  if (low < high) return [low, high];
  return max === undefined ? [low, low + span] : [high - span, high];
}

function fieldFor(parameter: ParameterDefinition, definition: ModelDefinition): z.ZodType {
  const { label, help, lever, group: section } = parameter;
  const options = { label, help, lever, section };
  if (parameter.kind === "flag") return flag({ ...options, default: parameter.default });
  if (parameter.kind === "choice") {
    const labels = Object.fromEntries(parameter.choices.map((name) => [name, name]));
    return choice({ ...options, options: labels, default: parameter.default });
  }
  const open = Math.max(UNBOUNDED, ...[parameter.default].flat().map((value) => 1000 * Math.abs(value)));
  const range = {
    unit: parameter.unit,
    min: parameter.min ?? -open,
    max: parameter.max ?? open,
    integer: parameter.whole,
    explore: rangeToExplore(parameter, valuesInExamples(definition, parameter.name)),
  };
  if (parameter.kind === "number") return quantity({ ...options, ...range, default: parameter.default });
  return list(
    { ...options, min: 1, max: MOST_SERIES_YEARS, default: parameter.default },
    quantity({
      label,
      help: "One value a year, from year 0. The last holds on.",
      ...range,
      default: parameter.default.at(-1)!,
    }),
  );
}

const numerics = (): z.ZodType =>
  group(
    {
      label: "Numerical method",
      help: "How the model is solved. It changes accuracy and time only.",
      advanced: true,
    },
    {
      method: choice({
        label: "Method",
        help: "The grid takes up to two continuous processes, and simulation up to six.",
        options: { auto: "The grid if it can", grid: "Grid", simulation: "Simulation" },
        default: "auto",
        advanced: true,
      }),
      fineness: quantity({
        label: "Fineness of the grid",
        help: "At 2 the grid's points are twice as close as at 1.",
        unit: "factor",
        min: 0.1,
        max: MOST_FINENESS,
        explore: [0.5, 4],
        default: 1,
        advanced: true,
      }),
      paths: quantity({
        label: "Simulated paths",
        help: "Four times as many halve the standard errors of a simulation.",
        unit: "paths",
        min: 10,
        max: 1_000_000,
        explore: [1000, 100_000],
        default: 10_000,
        integer: true,
        advanced: true,
      }),
    },
  );

/** The text's parameters under their own names, and the technical ones. */
export function parametersOf(definition: ModelDefinition): z.ZodType<JsonObject> {
  const own = definition.parameters.map((parameter) => [parameter.name, fieldFor(parameter, definition)]);
  return group(
    { label: definition.title, help: definition.question },
    {
      ...(isCurrency(definition.currency) && { currency: currencyField(definition.currency) }),
      ...Object.fromEntries(own),
      numerics: numerics(),
      seed: seedField(),
    },
  ) as unknown as z.ZodType<JsonObject>;
}
