import {
  type Json,
  type Parameter,
  type ParameterSchema,
  shownNumber,
  writeNumber,
} from "@hedgerow/parameters";

/** A parameter by its meaning, such as a half-life for a speed of reversion. Most are shown as they are. */
export function asShown<Schema extends ParameterSchema>(parameter: Parameter<Schema>): Parameter<Schema> {
  const { schema: stored, label, value } = parameter;
  if (stored.control !== "number" || !stored.meaning) return parameter;
  const { schema, show } = shownNumber(stored);
  return {
    ...parameter,
    label: label.replace(stored.title, schema.title),
    unit: schema.unit,
    schema: schema as Schema,
    value: typeof value === "number" ? show(value) : value,
  };
}

/** The way back. A number that no allowed value means is kept as text, like anything else that cannot be used. */
export function asStored(schema: ParameterSchema, shown: Json): Json {
  if (schema.control !== "number" || !schema.meaning) return shown;
  if (shown !== null && typeof shown !== "number") return shown;
  const stored = shownNumber(schema).store(shown);
  return stored === undefined ? writeNumber(shown ?? 0, schema.meaning.unit) : stored;
}
