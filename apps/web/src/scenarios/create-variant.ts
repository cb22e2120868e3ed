import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";

const Create = graphql(`
  mutation CreateVariant($input: CreateVariantInput!) { createVariant(input: $input) { id } }
`);

/** Returns the variant's id. */
export async function createVariant(
  input: ReturnType<typeof graphql.scalar<"CreateVariantInput">>,
): Promise<string> {
  return (await mutate(Create, { input })).createVariant.id;
}
