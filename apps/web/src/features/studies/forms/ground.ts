import type { Json, NumberSchema, Parameter, ScalarSchema } from "@hedgerow/parameters";
import type { Design } from "@/features/scenarios/designs";
import type { OpenScenario } from "@/features/scenarios/scenario";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";

export const OfferedRangeFields = graphql(`
  fragment OfferedRangeFields on OfferedRange { path usual calibrated range { distribution low high mean sd } }
`);

export type Variable = Parameter<ScalarSchema>;
export type NumberVariable = Parameter<NumberSchema>;

/** What a study's form starts from. */
export interface Ground {
  design: Design;
  /** All the scenario's variants. */
  variants: Design[];
  /** A range to start from for each of the design's assumptions. */
  offered: ResultOf<typeof OfferedRangeFields>[];
  /** The design's parameters that a study can vary. */
  variables: Variable[];
  /** Estimated, on one core. */
  secondsAPoint: number;
}

export function isNumber(variable: Variable): variable is NumberVariable {
  return variable.schema.control === "number";
}

/** The levers that are numbers. Support that is not yet given comes first, as the likeliest thing to ask about. */
export function leadingLevers({ variables }: Ground): NumberVariable[] {
  return variables
    .filter(isNumber)
    .filter(({ schema }) => schema.lever)
    .sort((a, b) => Number(b.value === 0) - Number(a.value === 0));
}

/** The costs, yields, prices and rates to start with, and whatever a calibration has fitted. */
export function usualAssumptions({ variables, offered }: Ground): NumberVariable[] {
  return variables
    .filter(isNumber)
    .filter(({ path }) => offered.some((offer) => offer.usual && offer.path === path));
}

export function mainMetric({ metrics }: OpenScenario["model"]): string {
  return metrics.find(({ headline }) => headline)?.key ?? "uptake";
}

export function isWhole({ type = "number" }: Partial<NumberSchema>): boolean {
  return type.includes("integer");
}

/** Its slider's range or, without one, half its value either way. */
export function usualRange({ schema, value }: NumberVariable): { from: number; to: number } {
  if (schema.explore) return { from: schema.explore[0], to: schema.explore[1] };
  const { minimum, exclusiveMinimum = 0, maximum } = schema;
  const centre = typeof value === "number" ? value : (minimum ?? exclusiveMinimum);
  const reach = Math.max(
    Math.abs(centre) / 2 || Math.min(100, (maximum - centre) / 5),
    isWhole(schema) ? 1 : 0,
  );
  const tidy = (end: number): number => (isWhole(schema) ? Math.round(end) : Number(end.toPrecision(6)));
  const lowest = minimum ?? (centre + exclusiveMinimum) / 2;
  return { from: tidy(Math.max(lowest, centre - reach)), to: tidy(Math.min(maximum, centre + reach)) };
}

/** Every value of a choice or a flag. */
export function optionsOf(schema: ScalarSchema): Json[] {
  return schema.control === "choice" ? schema.enum : [false, true];
}

/** Pairs drafted entries with their parameters, leaving out any that the design no longer has. */
export function withVariables<Entry extends { path: string }>(
  { variables }: Ground,
  entries: Entry[],
): { entry: Entry; variable: Variable }[] {
  return entries.flatMap((entry) =>
    variables.filter(({ path }) => path === entry.path).map((variable) => ({ entry, variable })),
  );
}
