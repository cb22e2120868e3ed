import { defaultOf, type Json, layOver, type ParameterSchema } from "@hedgerow/parameters";

/** A draft in the browser may be older than some of its model's parameters, which then take their defaults. */
export function withNewParameters(schema: ParameterSchema, values: Json): Json {
  return layOver(schema, defaultOf(schema), values);
}
