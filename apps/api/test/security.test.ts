import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { sessions } from "@hedgerow/db/schema";
import { pino } from "pino";
import { afterAll, afterEach, describe, expect, it, vi } from "vitest";
import { coreOptions, corsOrigins, trustedProxies } from "../../cli/src/server/environment";
import { PASSWORD, startTestServer } from "./harness";

const folder = mkdtempSync(join(tmpdir(), "hedgerow-security-"));
const webFolder = join(folder, "web");
mkdirSync(join(webFolder, "join"), { recursive: true });
writeFileSync(
  join(webFolder, "index.html"),
  '<script src="/app.js"></script><script>doSomething();</script>',
);
writeFileSync(join(webFolder, "join/index.html"), "<p>Join</p>");
writeFileSync(join(webFolder, "404.html"), "<script>doSomething();</script>");

const [keyFile, certificateFile] = [join(folder, "key.pem"), join(folder, "certificate.pem")];
const SELF_SIGNED =
  "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
execFileSync("openssl", [...SELF_SIGNED.split(" "), "-keyout", keyFile, "-out", certificateFile], {
  stdio: "pipe",
});
const cert = readFileSync(certificateFile);

/** Ends TLS and forwards as nginx does by default, with the Host of the server behind it. */
const proxy = https.createServer({ key: readFileSync(keyFile), cert }, (request, response) => {
  const { host: _, ...headers } = request.headers;
  headers["x-forwarded-for"] = [headers["x-forwarded-for"], request.socket.remoteAddress]
    .filter(Boolean)
    .join(", ");
  const onward = http.request(server.url + request.url, { method: request.method, headers }, (answer) =>
    answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
  );
  request.pipe(onward.on("error", () => response.destroy()));
});
// Or a slow restart would end with the proxy closing the connection that the next probe takes.
proxy.keepAliveTimeout = 0;
await once(proxy.listen(0, "127.0.0.1"), "listening");
const publicUrl = `https://127.0.0.1:${proxy.address().port}`;
const [NOTEBOOK, ELSEWHERE] = ["https://notebook.example.org", "https://elsewhere.example.org"];

const lines = [];
const log = pino({ level: "info" }, { write: (line) => lines.push(JSON.parse(line)) });
const server = await startTestServer({
  worker: false,
  drainSeconds: 60,
  webFolder,
  publicUrl,
  log,
  corsOrigins: [NOTEBOOK],
  trustedProxies: ["127.0.0.1"],
});
const owner = await server.user("owner", "Team");
afterAll(() => {
  proxy.close();
  proxy.closeAllConnections();
  rmSync(folder, { recursive: true });
});
afterEach(() => vi.unstubAllEnvs());

/** Through the proxy, and from another address of the loopback than the proxy's own. Leaves the body unread. */
async function open(path, { json, headers = {}, method = json ? "POST" : "GET", to = publicUrl } = {}) {
  const options = {
    method,
    ca: cert,
    localAddress: "127.0.0.2",
    headers: { "content-type": "application/json", ...headers },
  };
  const request = (to === publicUrl ? https : http).request(to + path, options);
  const [response] = await once(
    request.end(typeof json === "object" ? JSON.stringify(json) : json),
    "response",
  );
  return response;
}
async function call(path, options) {
  const response = await open(path, options);
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}
const graphql = (query, headers, more) => call("/graphql", { json: { query, ...more }, headers });
const signIn = (headers = { origin: publicUrl }) =>
  call("/api/auth/sign-in/email", { json: { email: owner.email, password: PASSWORD }, headers });
const cookieOf = ({ headers }) => headers["set-cookie"][0].split(";")[0];
const lineOf = ({ headers }) =>
  vi.waitUntil(
    () => lines.find(({ id, msg }) => id === headers["x-request-id"] && msg === "Request"),
    60_000,
  );

const VIEWER = "{ viewer { email } }";
const WATCH = `subscription { teamChanged(id: "${owner.teamId}") { kind } }`;
const EVENTS = { accept: "text/event-stream" };
const signedIn = await signIn();
const cookie = cookieOf(signedIn);

describe("a session behind a TLS proxy", () => {
  it("lives in a cookie that scripts, plain HTTP and other sites do not get", async () => {
    const [value, ...attributes] = signedIn.headers["set-cookie"][0].split("; ");
    expect(value).toMatch(/^__Secure-/);
    expect(attributes.sort()).toEqual(["HttpOnly", "Max-Age=2592000", "Path=/", "SameSite=Lax", "Secure"]);
    const [{ token }] = await server.core.db.select().from(sessions);
    const session = await call("/api/auth/get-session", { headers: { cookie } });
    expect(session.body).toContain(owner.email);
    expect(signedIn.body + session.body).not.toContain(token);
    expect((await graphql(VIEWER, { cookie, origin: publicUrl })).body).toContain(owner.email);
  });

  it("counts only with the server's signature", async () => {
    const [bare, signature] = cookie.split(/\.(?=[^.]*$)/);
    const altered = `${signature[0] === "A" ? "B" : "A"}${signature.slice(1)}`;
    for (const forged of [bare, `${bare}.`, `${bare}.${altered}`])
      expect((await graphql(VIEWER, { cookie: forged })).body).not.toContain(owner.email);
    expect((await graphql(VIEWER, { cookie: `${bare}.${signature}` })).body).toContain(owner.email);
  });

  it("is renewed by use, once it is a day old", async () => {
    const day = 86_400_000;
    expect((await graphql(VIEWER, { cookie })).headers["set-cookie"]).toBeUndefined();
    await server.core.db.update(sessions).set({ expiresAt: new Date(Date.now() + 2 * day) });
    expect((await graphql(VIEWER, { cookie })).headers["set-cookie"][0]).toContain("Max-Age=2592000");
    const [{ expiresAt }] = await server.core.db.select().from(sessions);
    expect(expiresAt.getTime()).toBeGreaterThan(Date.now() + 29 * day);
  });

  it.each([
    { origin: ELSEWHERE },
    { origin: NOTEBOOK },
    { origin: "null" },
    { origin: publicUrl.replace("https", "http") },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
  ])("cannot be used, begun or ended from %o", async (source) => {
    const headers = { cookie, ...source };
    const answers = await Promise.all([
      graphql('mutation { renameViewer(name: "Forged") { id } }', headers),
      graphql(WATCH, { ...headers, ...EVENTS }),
      call("/api/anything", { headers }),
      call("/api/auth/sign-out", { json: {}, headers }),
      signIn(source),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
  });

  it("does not stand in for a wrong token, and ends on signing out", async () => {
    const second = { cookie: cookieOf(await signIn()) };
    const wrongToken = { ...second, origin: ELSEWHERE, authorization: "Bearer wrong" };
    expect((await graphql(VIEWER, wrongToken)).body).toContain("UNAUTHENTICATED");
    const signedOut = await call("/api/auth/sign-out", { json: {}, headers: second });
    expect(signedOut.headers["set-cookie"][0]).toContain("Max-Age=0");
    expect((await graphql(VIEWER, second)).body).toContain("UNAUTHENTICATED");
  });
});

describe("other origins", () => {
  it("may read answers only if they are listed, and never with credentials", async () => {
    for (const [origin, allowed] of [
      [NOTEBOOK, NOTEBOOK],
      [ELSEWHERE, undefined],
    ]) {
      const preflight = await call("/graphql", { method: "OPTIONS", headers: { origin } });
      const answer = await graphql(VIEWER, { ...owner.headers, origin });
      expect([preflight.status, answer.status]).toEqual([204, 200]);
      for (const { headers } of [preflight, answer]) {
        expect(headers["access-control-allow-origin"]).toBe(allowed);
        expect(headers["access-control-allow-credentials"]).toBeUndefined();
      }
    }
  });
});

describe("pages", () => {
  it("may run their own inline scripts and no others", async () => {
    const digest = execFileSync("openssl", ["dgst", "-sha256", "-binary"], { input: "doSomething();" });
    const own = `'self' 'sha256-${digest.toString("base64")}'`;
    const scripts = async (path) =>
      /script-src (.*?);/.exec((await call(path)).headers["content-security-policy"])[1];
    expect(await Promise.all(["/", "/nowhere/", "/join/", "/health"].map(scripts))).toEqual([
      own,
      own,
      "'self'",
      "'self'",
    ]);
  });

  it("keep their address to themselves, and stay out of frames", async () => {
    expect((await call("/join/?token=abc")).headers).toMatchObject({
      "referrer-policy": "no-referrer",
      "x-frame-options": "DENY",
      "x-content-type-options": "nosniff",
      "strict-transport-security": "max-age=31536000",
    });
  });

  it("include the explorer, for a browser that opens the API", async () => {
    const answer = await call("/graphql", { headers: { accept: "text/html,*/*;q=0.8" } });
    expect([answer.status, answer.headers.location]).toEqual([302, "/api-explorer/"]);
  });
});

describe("answers and logs", () => {
  it("give a line a request, with the address that a trusted proxy saw", async () => {
    const claim = { ...owner.headers, "x-forwarded-for": "192.0.2.1" };
    const answer = await graphql('query Lookup { run(id: "none") { id } }', claim);
    expect(await lineOf(answer)).toMatchObject({
      path: "/graphql",
      operation: "query Lookup",
      user: owner.userId,
      address: "127.0.0.2",
      status: 200,
      code: "NOT_FOUND",
      ms: expect.any(Number),
    });
    expect((await lineOf(await call("/", { to: server.url, headers: claim }))).address).toBe("127.0.0.2");
  });

  it("hold no secret and no trace, whatever is sent", async () => {
    const secret = "s3cret-value";
    const answers = await Promise.all([
      call(`/join/?token=${secret}`),
      call(`/brief/${secret}`),
      call(`/%E0%A4${secret}`),
      graphql("query($t: String!) { invitation(token: $t) { role } }", {}, { variables: { t: secret } }),
      call("/api/auth/sign-in/email", { json: { email: secret, password: secret } }),
      ...[
        `{"password": ${secret}}`,
        "[]",
        "null",
        '{"query":1}',
        '{"query":"{ viewer { id } }","variables":"x"}',
      ].flatMap((json) => [
        call("/graphql", { json }),
        call("/graphql", { json, headers: EVENTS }),
        call("/api/auth/sign-in/email", { json }),
      ]),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([200, 404, 404, 200, ...Array(16).fill(400)]);
    await Promise.all(answers.map(lineOf));
    const said = JSON.stringify([lines, answers.map(({ body }) => body)]);
    for (const hidden of [
      secret,
      PASSWORD,
      owner.token,
      cookie.split("=")[1].slice(0, 20),
      "node_modules",
      folder,
    ]) {
      expect(said).not.toContain(hidden);
    }
  });

  it("do not quote a faulty input back", async () => {
    const { message } = await owner.refuse("changePassword", { currentPassword: PASSWORD });
    expect(message).toContain('"newPassword" of required type');
    expect(message).not.toContain(PASSWORD);
  });

  it("list only the first faults of an input, all as the user's", async () => {
    const input = Object.fromEntries([..."abcdefghij"].map((key) => [key, 1]));
    const { errors } = await owner.send(
      "mutation($input: CreateTeamInput!) { createTeam(input: $input) { id } }",
      { input },
    );
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(Array(6).fill("BAD_USER_INPUT"));
  });

  it("give the reason why a subscription cannot start", async () => {
    const reason = async (client, query) =>
      (await client.subscribe(query).next()).value.errors[0].extensions.code;
    expect(await reason(server.stranger, WATCH)).toBe("UNAUTHENTICATED");
    expect(await reason(owner, WATCH.replace("kind", "nothing"))).toBe("GRAPHQL_VALIDATION_FAILED");
  });

  it("come as events for the operation that is named, under the same guards", async () => {
    const both = `mutation Rename { renameViewer(name: "Smuggled") { id } } ${WATCH.replace("{", "Watch {")}`;
    const answer = await graphql(both, EVENTS, { operationName: "Rename" });
    expect(answer.body).toMatch(/^event: next\ndata: .*renameViewer.*UNAUTHENTICATED/);
    expect((await owner.ask("{ viewer { name } }")).name).toBe("owner");
  });
});

describe("the environment", () => {
  it("sets limits, proxies and origins", () => {
    expect([coreOptions().limits, trustedProxies(), corsOrigins()]).toEqual([{}, [], []]);
    vi.stubEnv("HEDGEROW_LIMIT_REQUESTS", "500");
    vi.stubEnv("HEDGEROW_TRUSTED_PROXIES", "loopback, 10.0.0.0/8");
    vi.stubEnv("HEDGEROW_CORS_ORIGINS", `${NOTEBOOK}/`);
    expect([coreOptions().limits, trustedProxies(), corsOrigins()]).toEqual([
      { requests: 500 },
      ["loopback", "10.0.0.0/8"],
      [NOTEBOOK],
    ]);
  });

  it.each([
    ["HEDGEROW_LIMIT_REQUESTS", "many", coreOptions],
    ["HEDGEROW_TRUSTED_PROXIES", "true", trustedProxies],
    ["HEDGEROW_TRUSTED_PROXIES", "10.0.0.0/33", trustedProxies],
    ["HEDGEROW_CORS_ORIGINS", "*", corsOrigins],
  ])("refuses %s=%s", (name, value, read) => {
    vi.stubEnv(name, value);
    expect(read).toThrow(name);
  });
});

describe("health", () => {
  const PROBES = ["/health/live", "/health/ready", "/health"];
  const probe = () => Promise.all(PROBES.map(async (path) => (await call(path)).status));

  it("shows a server that drains, which finishes its requests and ends its subscriptions", async () => {
    expect(await probe()).toEqual([200, 200, 200]);
    const events = await open("/graphql", { json: { query: WATCH }, headers: { cookie, ...EVENTS } });
    const headers = { ...owner.headers, "content-type": "application/json", expect: "100-continue" };
    const slow = http.request(`${server.url}/graphql`, { method: "POST", headers });
    await once(slow, "continue");

    const restarted = server.restart();
    // Without `complete`, a client subscribes again. A cut connection would throw here.
    expect(await text(events)).not.toContain("event: complete");
    expect(await probe()).toEqual([200, 503, 503]);
    const [answer] = await once(slow.end(JSON.stringify({ query: VIEWER })), "response");
    expect(await text(answer)).toContain(owner.email);
    await restarted;
    expect(await probe()).toEqual([200, 200, 200]);
  });

  it.runIf(server.location.url)("shows a lost database, which signs nobody out", async () => {
    const database = new URL(server.location.url);
    const sockets = new Set<net.Socket>();
    const relay = net.createServer((socket) => {
      const onward = net.connect(Number(database.port || 5432), database.hostname);
      for (const end of [socket, onward]) sockets.add(end.on("error", () => {}));
      socket.pipe(onward).pipe(socket);
    });
    await once(relay.listen(0, "127.0.0.1"), "listening");
    const { port } = relay.address();
    await server.restart({
      location: { url: Object.assign(new URL(database), { host: `127.0.0.1:${port}` }).href },
    });

    relay.close();
    for (const socket of sockets) socket.destroy();
    const answers = await Promise.all([
      graphql(VIEWER, owner.headers),
      graphql(VIEWER, { cookie }),
      graphql(WATCH, { cookie, ...EVENTS }),
      graphql('{ invitation(token: "any") { role } }'),
      signIn(),
    ]);
    for (const { status, headers, body } of answers) {
      expect([status, JSON.parse(body).errors[0].extensions.code, headers["set-cookie"]]).toEqual([
        503,
        "UNAVAILABLE",
        undefined,
      ]);
    }
    expect(await probe()).toEqual([200, 503, 503]);

    await once(relay.listen(port, "127.0.0.1").unref(), "listening");
    expect(await probe()).toEqual([200, 200, 200]);
    expect((await graphql(VIEWER, { cookie })).body).toContain(owner.email);
  });
});
