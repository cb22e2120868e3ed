import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { request } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { createClient } from "graphql-ws";
import { expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { freePort } from "../../scripts/postgres.mjs";
import { clientOf, PASSWORD, scratch, startPostgres, startServer, startWorker, succeed } from "./processes";

const file = (name) => join(scratch, name);

/** Debian's nginx on infra/nginx.conf, with only its ports and files changed. Gives its certificate. */
function startNginx(port, serverPort) {
  const keys = ["-keyout", file("privkey.pem"), "-out", file("fullchain.pem")];
  const subject = ["-subj", "/CN=127.0.0.1", "-addext", "subjectAltName=IP:127.0.0.1"];
  const signing = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1".split(" ");
  execFileSync("openssl", [...signing, ...subject, ...keys], { stdio: "pipe" });
  const site = readFileSync("infra/nginx.conf", "utf8")
    .replace("127.0.0.1:4000", `127.0.0.1:${serverPort}`)
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replaceAll(/\/etc\/ssl\/hedgerow|\/var\/log\/nginx/g, scratch);
  const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (use) => `${use}_temp_path ${file(use)};`,
  );
  const alone = `daemon off; master_process off; pid ${file("nginx.pid")}; events {}`;
  writeFileSync(file("nginx.conf"), `${alone}\nhttp {\n${folders.join("\n")}\n${site}}`);
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = spawn("nginx", ["-e", "stderr", "-c", file("nginx.conf")], { env, stdio: "inherit" });
  onTestFinished(() => nginx.kill("SIGKILL"));
  return readFileSync(file("fullchain.pem"));
}

it("serves sign-in and both kinds of subscription behind nginx and TLS", async () => {
  const [port, serverPort] = [await freePort(), await freePort()];
  const origin = `https://127.0.0.1:${port}`;
  const { env } = await startPostgres();
  const email = "owner@example.org";
  await succeed(["admin", "create-user", "--email", email, "--password", PASSWORD, "--team", "Energy"], env);
  const token = (await succeed(["admin", "create-token", "--email", email], env)).trim();
  await startServer(
    { ...env, PORT: String(serverPort), HEDGEROW_PUBLIC_URL: origin, HEDGEROW_TRUSTED_PROXIES: "loopback" },
    ["--no-examples", "--no-worker"],
  );
  const ca = startNginx(port, serverPort);
  async function post(path, body, headers = {}) {
    const sent = request(origin + path, {
      method: "POST",
      ca,
      headers: { "content-type": "application/json", origin, ...headers },
    });
    return (await once(sent.end(JSON.stringify(body)), "response"))[0];
  }

  const signIn = () => post("/api/auth/sign-in/email?secret=hidden", { email, password: PASSWORD });
  await expect.poll(async () => (await post("/graphql", { query: "{ __typename }" })).statusCode).toBe(200);
  const [cookie] = (await signIn()).headers["set-cookie"];
  expect(cookie).toMatch(/; Secure/);
  const session = { cookie: cookie.split(";")[0] };
  expect(await text(await post("/graphql", { query: "{ viewer { email } }" }, session))).toContain(email);

  const id = await (await clientOf({ url: `http://127.0.0.1:${serverPort}` }, token)).run({ rebate: 300 });
  const query = `subscription { runUpdated(id: "${id}") { status } }`;
  const stream = await post("/graphql", { query }, { ...session, accept: "text/event-stream" });
  let streamed = "";
  stream.on("data", (chunk) => {
    streamed += chunk;
  });
  class Socket extends WebSocket {
    constructor(address, protocol) {
      super(address, protocol, { ca, headers: { ...session, origin } });
    }
  }
  const events = createClient({ url: `wss://127.0.0.1:${port}/graphql`, webSocketImpl: Socket }).iterate({
    query,
  });
  // With no worker the run cannot end, so these have not waited in the proxy's buffer.
  expect((await events.next()).value.data.runUpdated.status).toBe("QUEUED");
  await expect.poll(() => streamed).toContain("QUEUED");
  await startWorker(env);
  while ((await events.next()).value.data.runUpdated.status !== "SUCCEEDED");
  await expect.poll(() => streamed).toContain("SUCCEEDED");

  const log = readFileSync(file("hedgerow.log"), "utf8");
  expect(log).toContain("/api/auth/sign-in/email 200");
  expect(log).not.toContain("hidden");
});
