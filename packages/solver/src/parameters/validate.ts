import {
  ALLOWED_CURRENCY,
  explainUnknownPath,
  findParameter,
  formatExact,
  formatQuantity,
  InputError,
  type Issue,
  isAllowed,
  isFraction,
  isInteger,
  isObject,
  type Json,
  joinPath,
  MOST_ISSUES,
  type NumberSchema,
  type Parameter,
  type ParameterSchema,
} from "@hedgerow/parameters";
import type { z } from "zod";
import { describeParameters, PRINTABLE } from "./fields";

type Field = Pick<Parameter, "schema" | "label" | "unit">;

function allowedRange(schema: NumberSchema): string {
  const lowest = schema.minimum ?? schema.exclusiveMinimum!;
  const range = (scale: number): string => {
    const [low, high] = [lowest, schema.maximum].map((bound) => formatExact(bound * scale));
    return schema.minimum === undefined ? `above ${low} and at most ${high}` : `from ${low} to ${high}`;
  };
  const noun = isInteger(schema) ? "a whole number" : "a number";
  return isFraction(schema.unit)
    ? `${noun} ${range(1)} (${range(100)} %)`
    : `${noun} ${range(1)} ${schema.unit}`.trimEnd();
}

/** What a parameter may be, as the end of a sentence. */
export function describeAllowed(schema: ParameterSchema): string {
  const orNull = schema.nullLabel ? ", or null" : "";
  switch (schema.control) {
    case "number":
      return allowedRange(schema) + orNull;
    case "flag":
      return "true or false";
    case "text":
      if (schema.format === "currency") return ALLOWED_CURRENCY;
      return `one line of ${schema.minLength} to ${schema.maxLength} characters`;
    case "choice":
      return `one of ${schema.enum.map((value) => `"${value}"`).join(", ")}`;
    case "setting":
      return "what the parameter that it is for allows";
    case "list":
      return schema.minItems === schema.maxItems
        ? `a list of ${schema.minItems} items`
        : `a list of ${schema.minItems} to ${formatExact(schema.maxItems)} items`;
    case "group":
      return `an object with ${schema.required.join(", ")}${orNull}`;
    case "kinds":
      return "an object with a kind";
  }
}

function describeGiven(value: Json, unit: string): string {
  if (Array.isArray(value)) return `a list of ${formatExact(value.length)}`;
  if (isObject(value)) return "an object";
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value !== "number" || !Number.isFinite(value) || !isFraction(unit)) return String(value);
  return `${value} (${formatQuantity(value, "fraction", formatExact)})`;
}

function aboutQuotes({ control }: ParameterSchema, value: Json): string {
  const unquoted = { number: /^ *[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)? *$/i, flag: /^(?:true|false)$/ };
  const isQuoted =
    (control === "number" || control === "flag") &&
    typeof value === "string" &&
    unquoted[control].test(value);
  return isQuoted ? ` The quotes make it text: write ${value.trim().slice(0, 40)} without them.` : "";
}

function describeFault({ schema, label, unit }: Field, value: Json | undefined): string {
  const allowed = describeAllowed(schema);
  return value === undefined
    ? `${label} is missing. It must be ${allowed}.`
    : `${label} must be ${allowed}, not ${describeGiven(value, unit)}.${aboutQuotes(schema, value)}`;
}

function fits(schema: ParameterSchema, value: Json): boolean {
  if (value === null && schema.nullLabel) return true;
  switch (schema.control) {
    case "number":
      return typeof value === "number" && isAllowed(schema, value);
    case "flag":
      return typeof value === "boolean";
    case "text":
      return (
        typeof value === "string" &&
        value.length >= schema.minLength &&
        value.length <= schema.maxLength &&
        PRINTABLE.test(value)
      );
    case "choice":
      return typeof value === "string" && schema.enum.includes(value);
    case "setting":
      return true;
    case "list":
      return Array.isArray(value);
    default:
      return isObject(value);
  }
}

/** Why a field cannot take a value, if it cannot. It is quick, and does not look inside a list or a group. */
export function explainValue(field: Field, value: Json | undefined): string | undefined {
  return value !== undefined && fits(field.schema, value) ? undefined : describeFault(field, value);
}

function explain(schema: ParameterSchema, values: Json, issue: z.core.$ZodIssue): Issue[] {
  const path = issue.path.join(".");
  if (issue.code === "unrecognized_keys") {
    const unknown = issue.keys.slice(0, MOST_ISSUES).map((key) => joinPath(path, key));
    return unknown.map((path) => ({ path, message: explainUnknownPath(schema, values, path) }));
  }
  const parameter = findParameter(schema, values, path);
  if (!parameter)
    return [{ path, message: `The parameters must be an object, not ${describeGiven(values, "")}.` }];
  return [{ path, message: describeFault(parameter, parameter.value) }];
}

/** Zod knows the declared range of an amount. In other money the range is wider. */
function fitsItsCurrency(schema: ParameterSchema, values: Json, { code, path }: z.core.$ZodIssue): boolean {
  if (code !== "too_big" && code !== "too_small") return false;
  const { schema: field, value } = findParameter(schema, values, path.join(".")) ?? {};
  if (field?.control !== "number" || !field.money || typeof value !== "number") return false;
  const isHighEnough = field.minimum === undefined ? value > field.exclusiveMinimum! : value >= field.minimum;
  return isHighEnough && value <= field.maximum;
}

/** Checks each field by itself. Throws an InputError that names the path, the value and what is allowed. */
export function validateFields<Values>(schema: z.ZodType<Values>, values: Json): Values {
  const parsed = schema.safeParse(values);
  if (parsed.success) return parsed.data;
  const description = describeParameters(schema);
  const faults = parsed.error.issues.filter((issue) => !fitsItsCurrency(description, values, issue));
  if (faults.length === 0) return structuredClone(values) as Values;
  const issues = faults.slice(0, MOST_ISSUES).flatMap((issue) => explain(description, values, issue));
  throw new InputError([...new Map(issues.map((issue) => [issue.path, issue])).values()]);
}
