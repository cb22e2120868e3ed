import type { Json, ParameterSchema } from "@hedgerow/parameters";
import { initGraphQLTada } from "gql.tada";
import type { introspection } from "./schema.generated";

/** Types a document from the API's schema. Fragments are not masked. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { DateTime: string; JSON: Json; ID: string };
}>();

export type { ResultOf } from "gql.tada";

/** The API types `parameterSchema` only as JSON. */
export function asSchema(parameterSchema: Json): ParameterSchema {
  return parameterSchema as unknown as ParameterSchema;
}
