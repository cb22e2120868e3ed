import {
  defaultOf,
  isObject,
  type Json,
  type JsonObject,
  layOver,
  type ParameterSchema,
  withoutPopulation,
} from "@hedgerow/parameters";

/** A draft in the browser may be older than some of its model's parameters, which then take their defaults. */
export function withNewParameters(schema: ParameterSchema, values: Json): Json {
  if (!isObject(values) || !isObject(values.population)) return layOver(schema, defaultOf(schema), values);
  // The rows stay the very same objects, by which the form tells at once that they have not changed.
  const own = layOver(schema, defaultOf(schema), withoutPopulation(values)) as JsonObject;
  return { ...own, population: values.population };
}
