import {
  type Annotations,
  type ChoiceSchema,
  type GroupSchema,
  isCurrency,
  type Json,
  type MoneyKind,
  type NumberSchema,
  type ParameterSchema,
  sizeOfAmounts,
} from "@hedgerow/parameters";
import * as z from "zod";

// Each builder returns a Zod schema and records its description, so the two cannot drift apart.
const descriptions = new WeakMap<z.ZodType, ParameterSchema>();

function described<Schema extends z.ZodType>(schema: Schema, description: ParameterSchema): Schema {
  descriptions.set(schema, description);
  return schema;
}

export function describeParameters(schema: z.ZodType): ParameterSchema {
  const description = descriptions.get(schema);
  if (!description) {
    throw new Error(
      "Build parameters with the field builders, and put further rules in the model's check().",
    );
  }
  return description;
}

export interface FieldOptions {
  /** Must make sense alone, as in a diff or on a chart's axis. */
  label: string;
  help: string;
  lever?: boolean;
  advanced?: boolean;
  /** Set on a field that a released model gains. Its default must give the results from before. */
  added?: boolean;
  section?: string;
}

function annotations({ label, help, lever, advanced, added, section }: FieldOptions): Annotations {
  return {
    title: label,
    description: help,
    ...(lever && { lever }),
    ...(advanced && { advanced }),
    ...(added && { added }),
    ...(section && { section }),
  };
}

export type QuantityOptions = FieldOptions &
  ({ min: number } | { above: number }) & {
    unit: string;
    max: number;
    default: number;
    integer?: boolean;
    explore?: [number, number];
    /** Needed only where the unit does not say it, as "EUR/ha", "ha/EUR" and "ln(EUR/t)" do. */
    money?: MoneyKind;
  } & Pick<NumberSchema, "meaning" | "scaledBy">;

export function quantity(options: QuantityOptions): z.ZodNumber {
  const bounded = (options.integer ? z.number().int() : z.number()).max(options.max);
  return described("min" in options ? bounded.min(options.min) : bounded.gt(options.above), {
    control: "number",
    type: options.integer ? "integer" : "number",
    ...annotations(options),
    unit: options.unit,
    ...("min" in options ? { minimum: options.min } : { exclusiveMinimum: options.above }),
    maximum: options.max,
    ...(options.explore && { explore: options.explore }),
    ...(options.meaning && { meaning: options.meaning }),
    ...(options.scaledBy && { scaledBy: options.scaledBy }),
    ...(options.money && { money: options.money }),
    default: options.default,
  });
}

export function seedField(): z.ZodNumber {
  return quantity({
    label: "Random seed",
    help: "Picks the random numbers. Variants with the same seed meet the same luck.",
    unit: "",
    min: 0,
    max: 2 ** 32 - 1,
    default: 1,
    integer: true,
    advanced: true,
  });
}

export function flag(options: FieldOptions & { default: boolean }): z.ZodBoolean {
  return described(z.boolean(), {
    control: "flag",
    type: "boolean",
    ...annotations(options),
    default: options.default,
  });
}

/** PostgreSQL cannot store a NUL or half a surrogate pair. */
export const PRINTABLE: RegExp = /^[^\p{Cc}\p{Cs}]*$/u;

export function text(options: FieldOptions & { default: string }): z.ZodString {
  const maxLength = 80;
  return described(z.string().min(1).max(maxLength).regex(PRINTABLE), {
    control: "text",
    type: "string",
    ...annotations(options),
    minLength: 1,
    maxLength,
    default: options.default,
  });
}

/** A model's top-level `currency`. The model writes `declared` in its units and texts, and readers see this one. */
export function currencyField(declared: string): z.ZodString {
  return described(z.string().refine(isCurrency), {
    control: "text",
    type: "string",
    ...annotations({
      label: "Currency",
      help: "The ISO 4217 code of all money here. Setting it renames the units and converts no amount.",
      added: true,
    }),
    minLength: 3,
    maxLength: 3,
    format: "currency",
    default: declared,
  });
}

/** For a model's tolerances and reference amounts: how many times the defaults its amounts are, or 1 if alike. */
export function moneySizeOf<Values>(parameters: z.ZodType<Values>): (values: Values) => number {
  return (values) => sizeOfAmounts(describeParameters(parameters), values as Json);
}

function choiceSchema(options: FieldOptions, labels: Record<string, string>, initial: string): ChoiceSchema {
  return {
    control: "choice",
    type: "string",
    ...annotations(options),
    enum: Object.keys(labels),
    enumLabels: Object.values(labels),
    default: initial,
  };
}

/** `options` maps each stored value to its label. */
export function choice<const Value extends string>(
  options: FieldOptions & { options: Record<Value, string>; default: NoInfer<Value> },
): z.ZodType<Value> {
  const values = Object.keys(options.options) as Value[];
  return described(z.enum(values), choiceSchema(options, options.options, options.default));
}

export function list<Item extends z.ZodType>(
  options: FieldOptions & { min: number; max: number; default: z.infer<Item>[]; partialItems?: boolean },
  item: Item,
): z.ZodArray<Item> {
  return described(z.array(item).min(options.min).max(options.max), {
    control: "list",
    type: "array",
    ...annotations(options),
    items: describeParameters(item),
    minItems: options.min,
    maxItems: options.max,
    ...(options.partialItems && { partialItems: true }),
    default: options.default as Json[],
  });
}

type Shape = Record<string, z.ZodType>;

export function group<Fields extends Shape>(
  options: FieldOptions & Pick<GroupSchema, "process">,
  fields: Fields,
): z.ZodObject<Fields, z.core.$strict> {
  const properties = Object.entries(fields).map(([name, field]) => [name, describeParameters(field)]);
  return described(z.strictObject(fields) as z.ZodObject<Fields, z.core.$strict>, {
    control: "group",
    type: "object",
    ...annotations(options),
    ...(options.process && { process: options.process }),
    properties: Object.fromEntries(properties),
    required: Object.keys(fields),
    additionalProperties: false,
  });
}

/** A group with one more field, which comes with its own description. */
export function withField<Values>(
  parameters: z.ZodType<Values>,
  name: string,
  field: z.ZodType,
  description: ParameterSchema,
): z.ZodType<Values> {
  const inner = describeParameters(parameters) as GroupSchema;
  const extended = (parameters as z.ZodType as z.ZodObject).extend({ [name]: field });
  return described(extended as z.ZodType as z.ZodType<Values>, {
    ...inner,
    properties: { ...inner.properties, [name]: description },
    required: [...inner.required, name],
  });
}

/** Lets a number or a group be null. It starts as null unless `startsSet`. */
export function optional<Field extends z.ZodNumber | z.ZodObject>(
  options: { nullLabel: string; startsSet?: boolean },
  field: Field,
): z.ZodNullable<Field> {
  const inner = describeParameters(field);
  return described(z.nullable(field), {
    ...inner,
    type: [inner.type, "null"],
    nullLabel: options.nullLabel,
    ...(!options.startsSet && { default: null }),
  } as NumberSchema | GroupSchema);
}

type OneOf<Branches extends Record<string, z.ZodObject>> = {
  [Kind in keyof Branches]: { kind: Kind } & z.infer<Branches[Kind]>;
}[keyof Branches];

/** Alternative groups, keyed by their `kind`. The first is the default. */
export function kinds<Branches extends Record<string, z.ZodObject>>(
  options: FieldOptions,
  branches: Branches,
): z.ZodType<OneOf<Branches>> {
  const entries = Object.entries(branches);
  const labels = Object.fromEntries(
    entries.map(([kind, branch]) => [kind, describeParameters(branch).title]),
  );
  const tagged = entries.map(([kind, branch]) => branch.extend({ kind: z.literal(kind) }));
  const union = z.discriminatedUnion("kind", tagged as [(typeof tagged)[number]]);
  return described(union as z.ZodType as z.ZodType<OneOf<Branches>>, {
    control: "kinds",
    type: "object",
    ...annotations(options),
    oneOf: entries.map(([kind, branch]) => {
      const inner = describeParameters(branch) as GroupSchema;
      return {
        ...inner,
        properties: { kind: { ...choiceSchema(options, labels, kind), const: kind }, ...inner.properties },
        required: ["kind", ...inner.required],
      };
    }),
  });
}
