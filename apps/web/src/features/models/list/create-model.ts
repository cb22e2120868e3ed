import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";

const Create = graphql(
  `mutation CreateModel($input: CreateModelInput!) { createModel(input: $input) { id } }`,
);

/** Gives its id. */
export async function createModel(teamId: string, source: string, message: string): Promise<string> {
  return (await mutate(Create, { input: { teamId, source, message } })).createModel.id;
}
