export type Json = number | string | boolean | null | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

/** The parts of a model's `parameterSchema` that forms read. */
export type Schema = ScalarSchema | ListSchema | GroupSchema | KindsSchema;

export type ScalarSchema = Annotations &
  (
    | NumberSchema
    | { control: "flag"; default: boolean }
    | { control: "text"; maxLength: number; default: string }
    | { control: "choice"; enum: string[]; enumLabels: string[]; const?: string; default: string }
  );

interface Annotations {
  title: string;
  description: string;
  lever?: boolean;
  advanced?: boolean;
  /** Present where null is allowed, and says what null means. */
  nullLabel?: string;
}

export interface NumberSchema extends Annotations {
  control: "number";
  type: string | string[];
  unit: string;
  minimum?: number;
  exclusiveMinimum?: number;
  maximum: number;
  explore?: [number, number];
  default: number | null;
}

export interface ListSchema extends Annotations {
  control: "list";
  items: Schema;
  minItems: number;
  maxItems: number;
  partialItems?: boolean;
  default: Json[];
}

export interface GroupSchema extends Annotations {
  control: "group";
  properties: Record<string, Schema>;
  default?: null;
}

export interface KindsSchema extends Annotations {
  control: "kinds";
  oneOf: [GroupSchema, ...GroupSchema[]];
}

/** The API types `parameterSchema` only as JSON. */
export function asSchema(parameterSchema: Json): Schema {
  return parameterSchema as unknown as Schema;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isScalar(schema: Schema): schema is ScalarSchema {
  return schema.control !== "list" && schema.control !== "group" && schema.control !== "kinds";
}

export function kindOf(branch: GroupSchema): string {
  return String(groupDefaults(branch).kind);
}

/** The group that describes a value: the schema itself, or the branch that the value's `kind` picks. */
export function groupFor(schema: GroupSchema | KindsSchema, value: Json | undefined): GroupSchema {
  if (schema.control === "group") return schema;
  return schema.oneOf.find((branch) => isObject(value) && kindOf(branch) === value.kind) ?? schema.oneOf[0];
}

export function groupDefaults(group: GroupSchema): JsonObject {
  return Object.fromEntries(
    Object.entries(group.properties).map(([name, child]) => [name, defaultOf(child)]),
  );
}

export function defaultOf(schema: Schema): Json {
  if (schema.control === "kinds") return groupDefaults(schema.oneOf[0]);
  if (schema.control === "group") return schema.default === null ? null : groupDefaults(schema);
  return schema.default;
}
