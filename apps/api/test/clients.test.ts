import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { auditServer } from "graphql-http";
import { createClient as createEventClient } from "graphql-sse";
import { createClient as createSocketClient } from "graphql-ws";
import { Client, cacheExchange, fetchExchange } from "urql";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { PASSWORD, startTestServer } from "./harness";

const NOTEBOOK = "https://notebook.example.org";
const server = await startTestServer({
  worker: false,
  limits: { subscriptions: 3 },
  corsOrigins: [NOTEBOOK],
});
const owner = await server.user("owner", "Energy");
const { teamId, headers } = owner;
const url = `${server.url}/graphql`;

const VIEWER = "{ viewer { email } }";
const ME = { data: { viewer: { email: owner.email } } };
const WATCH = `subscription { teamChanged(id: "${teamId}") { kind } }`;
const RENAME = `mutation { renameTeam(input: { teamId: "${teamId}", name: "Energy" }) { name } }`;
const changed = (kind) => ({ data: { teamChanged: { kind } } });
const first = async (results) => (await results.next()).value;
const problem = async (results) => (await first(results)).errors[0].extensions;

const post = (query, more) =>
  fetch(url, {
    method: "POST",
    headers: { ...headers, "content-type": "application/json", ...more },
    body: JSON.stringify({ query }),
  });

describe("urql", () => {
  it("reads by GET and changes by POST, with a token", async () => {
    const methods = [];
    const client = new Client({
      url,
      exchanges: [cacheExchange, fetchExchange],
      fetchOptions: { headers },
      fetch(address, options) {
        methods.push(options.method);
        return fetch(address, options);
      },
    });
    expect((await client.query(VIEWER)).data).toMatchObject(ME.data);
    expect((await client.mutation(RENAME)).data.renameTeam.name).toBe("Energy");
    expect(methods).toEqual(["GET", "POST"]);
  });

  it("subscribes by fetch", async () => {
    const client = new Client({
      url,
      exchanges: [fetchExchange],
      fetchOptions: { headers },
      fetchSubscriptions: true,
    });
    const heard = [];
    const { unsubscribe } = client.subscription(WATCH).subscribe(({ data }) => heard.push({ data }));
    await vi.waitFor(() => expect(heard).toEqual([changed("CATCH_UP")]), 60_000);
    unsubscribe();
  });
});

describe("plain HTTP", () => {
  it("changes nothing by GET, and takes no GET that another site's page has caused", async () => {
    const get = (query, given) => fetch(`${url}?${new URLSearchParams({ query })}`, { headers: given });
    expect((await get(RENAME, headers)).status).toBe(405);
    expect((await get("{ __typename }", { "sec-fetch-site": "cross-site" })).status).toBe(403);
  });

  it.each(["*/*", "application/json"])("says what a subscription lacks with Accept: %s", async (accept) => {
    const answer = await post(WATCH, { accept });
    expect([answer.status, (await answer.json()).errors[0].message]).toEqual([
      406,
      expect.stringContaining("text/event-stream"),
    ]);
  });

  it.each(["application/json, text/event-stream", "text/event-stream, application/json"])(
    "answers each operation in its own way with Accept: %s",
    async (accept) => {
      expect(await (await post(VIEWER, { accept })).json()).toEqual(ME);
      for await (const chunk of (await post(WATCH, { accept })).body) {
        expect(Buffer.from(chunk).toString()).toContain("CATCH_UP");
        break;
      }
    },
  );

  it("ignores an offer of HTTP/2, as Java's client makes with every request", async () => {
    const offer = { ...headers, "content-type": "application/json", connection: "Upgrade", upgrade: "h2c" };
    const sent = request(url, { method: "POST", headers: offer }).end(JSON.stringify({ query: VIEWER }));
    expect(JSON.parse(await text((await once(sent, "response"))[0]))).toEqual(ME);
  });

  it("passes graphql-http's audit, but for the status of 400 that release 0.1.0 gave", async () => {
    const results = await auditServer({ url });
    expect(results.length).toBe(61);
    expect(results.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([
      "SHOULD use 200 status code on document parsing failure when accepting application/json",
      "SHOULD use 200 status code on document validation failure when accepting application/json",
      "SHOULD use a status code of 200 on variable coercion failure when accepting application/json",
    ]);
  });
});

describe("graphql-sse", () => {
  const client = createEventClient({ url, headers });

  it("sends queries and mutations too, and hears of their faults", async () => {
    expect(await first(client.iterate({ query: VIEWER }))).toEqual(ME);
    expect((await first(client.iterate({ query: RENAME }))).data.renameTeam.name).toBe("Energy");
    expect((await problem(client.iterate({ query: "{ nothing }" }))).code).toBe("GRAPHQL_VALIDATION_FAILED");
    expect((await problem(client.iterate({ query: "subscription {" }))).code).toBe("GRAPHQL_PARSE_FAILED");
  });
});

describe("graphql-ws", () => {
  function open(options, upgradeHeaders = {}) {
    class Socket extends WebSocket {
      constructor(address, protocol) {
        super(address, protocol, { headers: upgradeHeaders });
      }
    }
    const client = createSocketClient({ url: url.replace("http", "ws"), webSocketImpl: Socket, ...options });
    onTestFinished(() => client.dispose().catch(() => {}));
    return (query, extensions) => client.iterate({ query, extensions });
  }

  it.each([
    [{ connectionParams: headers }],
    [{ connectionParams: { headers: { Authorization: headers.authorization } } }],
    [{}, headers],
    [{ connectionParams: headers }, { origin: NOTEBOOK }],
  ])("reads, changes and subscribes, however the token comes (%#)", async (options, upgradeHeaders) => {
    const send = open(options, upgradeHeaders);
    const changes = send(WATCH);
    expect(await first(changes)).toEqual(changed("CATCH_UP"));
    expect(await first(send(VIEWER))).toEqual(ME);
    await first(send(RENAME));
    expect(await first(changes)).toEqual(changed("TEAM"));
  });

  it("turns away strangers and other origins, and takes a cookie from its own pages only", async () => {
    await expect(first(open({})(VIEWER))).rejects.toMatchObject({ code: 4401 });
    const signedIn = await fetch(`${server.url}/api/auth/sign-in/email`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ email: owner.email, password: PASSWORD }),
    });
    const cookie = signedIn.headers.getSetCookie()[0].split(";")[0];
    expect(await first(open({}, { cookie, origin: server.url })(VIEWER))).toEqual(ME);
    for (const foreign of [{ cookie, origin: NOTEBOOK }, { origin: "https://elsewhere.example.org" }]) {
      const refused = first(open({ connectionParams: headers, retryAttempts: 0 }, foreign)(VIEWER));
      await expect(refused).rejects.toMatchObject({ message: expect.stringContaining("403") });
    }
  });

  it("holds a token to its rights, and ends with it", async () => {
    const { id: otherTeam } = await owner.mutate("createTeam", { name: "Other" });
    const { secret, token } = await owner.mutate(
      "createApiToken",
      { name: "Reads", readOnly: true, teamId },
      "secret token { id }",
    );
    const send = open({ connectionParams: { authorization: `Bearer ${secret}` }, lazy: false });
    const changes = send(WATCH);
    await first(changes);
    expect((await problem(send(RENAME))).code).toBe("FORBIDDEN");
    expect((await problem(send(WATCH.replace(teamId, otherTeam)))).code).toBe("NOT_FOUND");
    await owner.ask(`mutation { revokeApiToken(id: "${token.id}") { id } }`);
    expect((await problem(changes)).code).toBe("UNAUTHENTICATED");
    expect((await problem(send(VIEWER))).code).toBe("UNAUTHENTICATED");
  });

  it("is under the limits of a request, and counts its subscriptions with those over HTTP", async () => {
    const user = await server.user("watcher", "Energy");
    const send = open({ connectionParams: user.headers });
    const aliases = Array.from({ length: 201 }, (_, index) => `a${index}: __typename`).join(" ");
    const [overHttp, ...overSocket] = [user.subscribe(WATCH), send(WATCH), send(WATCH)];
    await Promise.all([overHttp, ...overSocket].map(first));
    expect((await problem(send(`{ ${aliases} }`))).limit).toBe("the aliases in a query");
    expect((await problem(send(WATCH))).limit).toBe("a user's open subscriptions");
    await overSocket[0].return();
    await expect.poll(() => first(send(WATCH)), { timeout: 60_000 }).toEqual(changed("CATCH_UP"));
    await overHttp.return();
  });

  it("takes an idempotency key among a mutation's extensions", async () => {
    const send = open({ connectionParams: headers });
    const create = () =>
      first(send('mutation { createTeam(input: { name: "Once" }) { id } }', { idempotencyKey: "once" }));
    const { id } = (await create()).data.createTeam;
    expect((await create()).data.createTeam.id).toBe(id);
  });

  it("subscribes again by itself after a restart", async () => {
    const changes = open({ connectionParams: headers })(WATCH);
    await first(changes);
    await server.restart();
    expect(await first(changes)).toEqual(changed("CATCH_UP"));
  });
});
