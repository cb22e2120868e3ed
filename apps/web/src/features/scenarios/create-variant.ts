import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";

const Create = graphql(`
  mutation CreateVariant($input: CreateVariantInput!) { createVariant(input: $input) { id } }
`);

/** Returns the variant's id. */
export async function createVariant(
  input: ReturnType<typeof graphql.scalar<"CreateVariantInput">>,
): Promise<string> {
  return (await mutate(Create, { input })).createVariant.id;
}
