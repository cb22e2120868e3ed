import { resolveParameters } from "../contract";
import {
  InputError,
  isFraction,
  isInteger,
  type Json,
  kindOf,
  type NumberSchema,
  type Parameter,
  type ParameterSchema,
} from "../parameters";
import type { Study } from "./study";

const SENSITIVITY_SHARE = 0.2;

export function admits(schema: NumberSchema, value: Json): boolean {
  if (typeof value !== "number") return value === null && schema.nullLabel !== undefined;
  const aboveLowest =
    schema.minimum === undefined ? value > schema.exclusiveMinimum! : value >= schema.minimum;
  return aboveLowest && value <= schema.maximum && (!isInteger(schema) || Number.isInteger(value));
}

/** The range to explore when none is given: the declared one, or else all that is allowed. */
export function defaultRange(schema: NumberSchema): [number, number] {
  if (schema.explore) return schema.explore;
  const { minimum, exclusiveMinimum = 0, maximum } = schema;
  const justAbove = exclusiveMinimum + (isInteger(schema) ? 1 : (maximum - exclusiveMinimum) / 1000);
  return [minimum ?? justAbove, maximum];
}

/** Every value of a parameter that has only a few. */
export function allValues(schema: ParameterSchema): Json[] | undefined {
  if (schema.control === "flag") return [false, true];
  if (schema.control === "kinds") return schema.oneOf.map((branch) => ({ kind: kindOf(branch) }));
  return schema.control === "choice" ? schema.enum : undefined;
}

export function isValid({ model, base }: Study, path: string, value: Json): boolean {
  try {
    resolveParameters(model, base, [{ path, value }]);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function usualStep(schema: NumberSchema, value: number): number {
  // A fifth of a logarithm would be far more than a fifth of the price.
  if (/^(ln|log)\b/.test(schema.unit)) return SENSITIVITY_SHARE;
  const [low, high] = defaultRange(schema);
  const explored = SENSITIVITY_SHARE * (high - low);
  if (value !== 0) return Math.min(SENSITIVITY_SHARE * Math.abs(value), schema.explore ? explored : Infinity);
  if (schema.explore || (schema.lever && isFraction(schema.unit))) return explored;
  return (high - low) / 100;
}

/** A sensitivity's low and high values: a fifth either way, drawn in until the model accepts them. */
export function defaultEnds(study: Study, { path, schema, value }: Parameter): [Json, Json] | undefined {
  if (schema.control !== "number") {
    const values = allValues(schema);
    return values && [values[0]!, values.at(-1)!];
  }
  if (typeof value !== "number") return defaultRange(schema);
  const whole = isInteger(schema);
  const end = (sign: number): number => {
    const candidates = [1, 1 / 2, 1 / 4, 1 / 8].map((share) => {
      const step = share * usualStep(schema, value);
      const moved = whole ? value + sign * Math.max(1, Math.round(step)) : value + sign * step;
      return Math.min(Math.max(Number(moved.toPrecision(14)), schema.minimum ?? -Infinity), schema.maximum);
    });
    return candidates.find((candidate) => isValid(study, path, candidate)) ?? value;
  };
  return [end(-1), end(1)];
}
