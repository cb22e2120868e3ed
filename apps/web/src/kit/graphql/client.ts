import { type AnyVariables, Client, type DocumentInput, fetchExchange } from "urql";

/** It keeps no cache: live queries read again when they are told of a change. */
export const client: Client = new Client({
  url: "/graphql",
  exchanges: [fetchExchange],
  preferGetMethod: false,
  fetchOptions: { headers: { accept: "application/json" } },
});

function dataOf<Data>({ data, error }: { data?: Data; error?: Error }): Data {
  if (error || !data) throw error ?? new Error("The server sent an empty answer.");
  return data;
}

/** Reads once. Throws what `describeError` understands. */
export async function query<Data, Variables extends AnyVariables>(
  document: DocumentInput<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  return dataOf(await client.query(document, variables).toPromise());
}

/** Call it inside `useAction`, which shows the failure and refreshes the page's queries. */
export async function mutate<Data, Variables extends AnyVariables>(
  document: DocumentInput<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  return dataOf(await client.mutation(document, variables).toPromise());
}
