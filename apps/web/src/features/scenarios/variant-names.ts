import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { type LiveQuery, useLiveQuery } from "@/kit/graphql/use-live-query";

const NamesQuery = graphql(`
  query VariantNames($id: ID!, $archived: Boolean, $after: String) {
    scenario(id: $id) {
      variants(first: 100, archived: $archived, after: $after) {
        nodes { id name archivedAt latest { number } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

export type NamedVariant = ResultOf<typeof NamesQuery>["scenario"]["variants"]["nodes"][number];

/** All of a scenario's variants in use, or all of its archived ones, for choosing from. */
export function useVariantNames(id: string | undefined, archived = false): LiveQuery<NamedVariant[]> {
  const query = useLiveQuery(NamesQuery, { id: id ?? "", archived }, ["VARIANT"], {
    pause: !id,
    wholeList: ({ scenario }) => scenario.variants,
  });
  return { ...query, data: query.data?.scenario.variants.nodes };
}
