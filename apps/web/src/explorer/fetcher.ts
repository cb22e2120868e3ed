import type { GraphiQLProps } from "graphiql";
import { getOperationAST, parse } from "graphql";
import { createClient } from "graphql-sse";

type Fetcher = NonNullable<GraphiQLProps["fetcher"]>;

function isSubscription({ query, operationName }: Parameters<Fetcher>[0]): boolean {
  try {
    return getOperationAST(parse(query), operationName)?.operation === "subscription";
  } catch {
    // The server says what is wrong with it.
    return false;
  }
}

/** The browser adds the session's cookie. */
export const fetcher: Fetcher = async (request, options) => {
  const headers = { ...(options?.headers as Record<string, string> | undefined) };
  if (isSubscription(request)) {
    const events = createClient({ url: "/graphql", headers, retryAttempts: 0 });
    return events.iterate({ ...request, operationName: request.operationName ?? undefined });
  }
  const response = await fetch("/graphql", {
    method: "POST",
    headers: { "content-type": "application/json", accept: "application/json", ...headers },
    body: JSON.stringify(request),
  });
  return response.json();
};
