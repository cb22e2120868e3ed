import { isObject, type Json, type JsonObject } from "./json";

/**
 * What a model says about its parameters: JSON Schema, plus the annotations that forms need.
 * The API serves it as `parameterSchema`.
 */
export type ParameterSchema =
  | NumberSchema
  | FlagSchema
  | TextSchema
  | ChoiceSchema
  | SettingSchema
  | ListSchema
  | GroupSchema
  | KindsSchema;

export type ScalarSchema = NumberSchema | FlagSchema | TextSchema | ChoiceSchema | SettingSchema;

export interface Annotations {
  title: string;
  description: string;
  /** A policymaker can set it. */
  lever?: boolean;
  /** A technical setting, which forms fold away. */
  advanced?: boolean;
  /** Came after the model's first release. Its default is neutral: it gives the results from before. */
  added?: boolean;
  /** The heading under which forms show it. It is no part of the path. */
  section?: string;
  /** Present where null is allowed, and says what null means. */
  nullLabel?: string;
}

/** An amount of money, a number per unit of money, the logarithm of an amount, or none of these. */
export type MoneyKind = "amount" | "inverse" | "log" | "none";

/** What a number means to a reader, where the stored value is mathematics. Forms show this in its place. */
export interface Meaning {
  /** From the stored x: e^x, ln 2 / x, 1 / x or √x. */
  as: "exponential" | "halfLife" | "reciprocal" | "squareRoot";
  title: string;
  description: string;
  unit: string;
  /** What a stored 0 means, where it has no finite value to show. */
  atZero?: string;
}

/** Says that a group's fields set a random process, whose fan of futures forms draw. It names them by their keys. */
export type ProcessFields = {
  label: string;
  start: string;
  volatility: string;
  /** The years to draw, or the full path of the parameter that holds them. */
  years: number | string;
  /** There is no fan while the parameter at this full path has this value. */
  unless?: { path: string; value: Json };
} & ({ kind: "log-ou"; logMean: string; reversion: string } | { kind: "gbm"; drift: string });

export interface NumberSchema extends Annotations {
  control: "number";
  type: "number" | "integer" | ["number" | "integer", "null"];
  /** A unit that starts with "fraction" is shown as a percentage. */
  unit: string;
  minimum?: number;
  exclusiveMinimum?: number;
  maximum: number;
  /** The part of the range worth exploring, for sliders and searches. */
  explore?: [number, number];
  /** How it moves with the currency, where the unit does not say. */
  money?: MoneyKind;
  meaning?: Meaning;
  /** The key of a field of the same group by which the model multiplies it. Forms show the product. */
  scaledBy?: string;
  default: number | null;
}

export interface FlagSchema extends Annotations {
  control: "flag";
  type: "boolean";
  default: boolean;
}

export interface TextSchema extends Annotations {
  control: "text";
  type: "string";
  minLength: number;
  maxLength: number;
  /** Set where the text is one of `CURRENCIES`. */
  format?: "currency";
  default: string;
}

export interface ChoiceSchema extends Annotations {
  control: "choice";
  type: "string";
  enum: string[];
  enumLabels: string[];
  /** Set on the `kind` of a branch. */
  const?: string;
  default: string;
}

/**
 * A value for the parameter that the `path` beside it names, as in a population's targeting. Once it is found in a set
 * of values, it has that parameter's schema instead.
 */
export interface SettingSchema extends Annotations {
  control: "setting";
  type: ["number", "string", "boolean", "null", "array", "object"];
  default: null;
}

export interface ListSchema extends Annotations {
  control: "list";
  type: "array";
  items: ParameterSchema;
  minItems: number;
  maxItems: number;
  /** An item's missing fields take their defaults. Otherwise each item must be given whole. */
  partialItems?: boolean;
  /** Set on the lists of a population. */
  format?: "investors" | "changes" | "spread" | "targeting";
  default: Json[];
}

export interface GroupSchema extends Annotations {
  control: "group";
  type: "object" | ["object", "null"];
  properties: Record<string, ParameterSchema>;
  required: string[];
  additionalProperties: false;
  process?: ProcessFields;
  /** Set on `population`, whose values are a `Population`. */
  format?: "population";
  /** An optional group starts switched off. */
  default?: null;
  /** Set by `schemaFor`: the currency, and how many times the declared amounts the sliders span. */
  statedIn?: { currency: string; size: number };
}

/** Alternatives, told apart by their `kind`. The first is the default. */
export interface KindsSchema extends Annotations {
  control: "kinds";
  type: "object";
  oneOf: GroupSchema[];
}

export function isScalar(schema: ParameterSchema): schema is ScalarSchema {
  return schema.control !== "list" && schema.control !== "group" && schema.control !== "kinds";
}

export function isPopulation(schema: ParameterSchema | undefined): boolean {
  return schema?.control === "group" && schema.format === "population";
}

export function isInteger(schema: NumberSchema): boolean {
  return schema.type.includes("integer");
}

export function isAllowed(schema: NumberSchema, value: number): boolean {
  const { minimum = -Infinity, exclusiveMinimum = -Infinity, maximum } = schema;
  const inRange = value >= minimum && value > exclusiveMinimum && value <= maximum;
  return inRange && (!isInteger(schema) || Number.isInteger(value));
}

export function kindOf(branch: GroupSchema): string {
  return (branch.properties.kind as ChoiceSchema).default;
}

/** The group that describes a value: the schema itself, or the branch that the value's `kind` picks. */
export function groupFor(schema: GroupSchema | KindsSchema, value: unknown): GroupSchema {
  if (schema.control === "group") return schema;
  return schema.oneOf.find((branch) => isObject(value) && kindOf(branch) === value.kind) ?? schema.oneOf[0]!;
}

/** Looks at own properties only, so that "__proto__" and "constructor" are unknown like any other name. */
export function propertyOf(group: GroupSchema, name: string): ParameterSchema | undefined {
  return Object.hasOwn(group.properties, name) ? group.properties[name] : undefined;
}

export function groupDefaults(group: GroupSchema): JsonObject {
  return Object.fromEntries(
    Object.entries(group.properties).map(([name, child]) => [name, defaultOf(child)]),
  );
}

export function defaultOf(schema: ParameterSchema): Json {
  if (schema.control === "kinds") return groupDefaults(schema.oneOf[0]!);
  if (schema.control === "group") return schema.default === null ? null : groupDefaults(schema);
  return structuredClone(schema.default);
}
