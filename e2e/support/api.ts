/** Sends a GraphQL operation, and throws on any error. Its answers are as loosely typed as JSON is. */
export type Api = (query: string, variables?: object) => Promise<ReturnType<typeof JSON.parse>>;

export function apiAt(url: string, headers: Record<string, string>): Api {
  return async (query, variables) => {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      // Without keep-alive, no request can meet a connection that a restart has closed.
      headers: { "content-type": "application/json", connection: "close", ...headers },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = JSON.parse(await response.text());
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  };
}

/** `input` is a `CreateScenarioInput`. Returns the scenario's id. */
export async function createScenario(
  api: Api,
  input: { teamId: string; model: string; name: string; example?: string },
): Promise<string> {
  const query = "mutation ($input: CreateScenarioInput!) { createScenario(input: $input) { id } }";
  return (await api(query, { input })).createScenario.id;
}
