import { createClient } from "graphql-sse";

/** Talks to a server as an outside program does. */
export function connect(url, token, moreHeaders = {}) {
  const headers = { ...(token && { authorization: `Bearer ${token}` }), ...moreHeaders };

  /** The whole answer, errors included. */
  async function send(query, variables = {}, operationName = undefined) {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { ...headers, "content-type": "application/json" },
      body: JSON.stringify({ query, variables, operationName }),
    });
    return response.json();
  }

  /** The value of the one root field. Throws on any error. */
  async function ask(query, variables) {
    const { data, errors } = await send(query, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return Object.values(data)[0];
  }

  /** The first error, flattened. Throws if there is none. */
  async function refusal(query, variables) {
    const { data, errors } = await send(query, variables);
    if (!errors) throw new Error(`Not refused: ${JSON.stringify(data)}`);
    return { message: errors[0].message, ...errors[0].extensions };
  }

  /** An async iterator of whole answers. Call `return()` on it to hang up. */
  function subscribe(query, variables, operationName = undefined) {
    return createClient({ url: `${url}/graphql`, headers, retryAttempts: 0 }).iterate({
      query,
      variables,
      operationName,
    });
  }

  /** Waits for a run to end, and gives the fields asked for. */
  async function finished(id, fields = "status error") {
    for await (const { errors } of subscribe("subscription($id: ID!) { runUpdated(id: $id) { status } }", {
      id,
    })) {
      if (errors) throw new Error(JSON.stringify(errors));
    }
    return ask(`query($id: ID!) { run(id: $id) { ${fields} } }`, { id });
  }

  /** Calls a mutation that takes one `input`. */
  const mutation = (name, fields) =>
    `mutation($input: ${name[0].toUpperCase()}${name.slice(1)}Input!) { ${name}(input: $input) { ${fields} } }`;
  const mutate = (name, input, fields = "id") => ask(mutation(name, fields), { input });
  const refuse = (name, input) => refusal(mutation(name, "__typename"), { input });

  return { url, token, headers, send, ask, refusal, subscribe, finished, mutate, refuse };
}

/** `{ "policy.rebate": 5 }` as a list of changes. */
export const changes = (byPath) => Object.entries(byPath).map(([path, value]) => ({ path, value }));
