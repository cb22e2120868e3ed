import {
  type AnyVariables,
  Client,
  createRequest,
  type DocumentInput,
  fetchExchange,
  type OperationResult,
} from "urql";
import { sendUntilAnswered } from "./retries";

const headers = { accept: "application/json" };

/** It keeps no cache: live queries read again when they are told of a change. */
export const client: Client = new Client({
  url: "/graphql",
  exchanges: [fetchExchange],
  preferGetMethod: false,
  fetchOptions: { headers },
});

function dataOf<Data>({ data, error }: { data?: Data; error?: Error }): Data {
  if (error || !data) throw error ?? new Error("The server sent an empty answer.");
  return data;
}

/** Reads once. Throws what `describeError` understands. `signal` closes the request. */
export async function query<Data, Variables extends AnyVariables>(
  document: DocumentInput<Data, Variables>,
  variables: Variables,
  signal?: AbortSignal,
): Promise<Data> {
  signal?.throwIfAborted();
  const answer = await new Promise<{ data?: Data; error?: Error }>((resolve, reject) => {
    const request = client.query(document, variables).subscribe((result) => {
      if (result.stale) return;
      resolve(result);
      queueMicrotask(() => request.unsubscribe());
    });
    signal?.addEventListener("abort", () => {
      request.unsubscribe();
      reject(signal.reason);
    });
  });
  return dataOf(answer);
}

/** Tries again by itself. Call it inside `useAction`, which shows the failure and refreshes the page's queries. */
export async function mutate<Data, Variables extends AnyVariables>(
  document: DocumentInput<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  const send = (key: string): Promise<OperationResult<Data>> =>
    client
      .mutation(document, variables, { fetchOptions: { headers: { ...headers, "idempotency-key": key } } })
      .toPromise();
  return dataOf(await sendUntilAnswered(createRequest(document, variables).key, send));
}
