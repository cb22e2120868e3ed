import { initGraphQLTada } from "gql.tada";
import type { Json } from "@/parameters/schema";
import type { introspection } from "./schema.generated";

/** Types a document from the API's schema. Fragments are not masked. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { DateTime: string; JSON: Json; ID: string };
}>();

export type { ResultOf } from "gql.tada";
