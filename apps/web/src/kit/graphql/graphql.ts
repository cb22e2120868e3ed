import type { Json } from "@hedgerow/parameters";
import { initGraphQLTada } from "gql.tada";
import type { introspection } from "./schema.generated";

/** Types a document from the API's schema. Fragments are not masked. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { DateTime: string; JSON: Json; ID: string };
}>();

export type { ResultOf } from "gql.tada";
