import { execFileSync, spawn } from "node:child_process";
import { chmodSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { openStorage } from "../../packages/db/src";
import { POOL_SIZE } from "../../packages/db/src/postgres";
import { freePort } from "../../scripts/postgres.mjs";
import {
  firstOwnerOf,
  scratch,
  startPostgres,
  startServer,
  startWorker,
  succeed,
  succeededWith,
} from "./processes";

const postgres = await startPostgres();
const direct = new URL(postgres.url);

/** Debian's PgBouncer, with nothing set but what it cannot start without. */
async function startPgBouncer() {
  const port = await freePort();
  const [config, users] = [join(scratch, "pgbouncer.ini"), join(scratch, "pgbouncer-users")];
  writeFileSync(users, `"${direct.username}" "${direct.password}"\n`);
  const settings = { listen_addr: "127.0.0.1", listen_port: port, unix_socket_dir: "", pool_mode: "session" };
  const lines = Object.entries({ ...settings, auth_type: "scram-sha-256", auth_file: users }).map((pair) =>
    pair.join(" = "),
  );
  writeFileSync(
    config,
    ["[databases]", `* = host=127.0.0.1 port=${direct.port}`, "[pgbouncer]", ...lines, ""].join("\n"),
  );
  // It refuses to run as root, and the other user must be able to read its files.
  chmodSync(scratch, 0o711);
  const asUser = process.getuid() === 0 ? ["--user", "postgres"] : [];
  const bouncer = spawn("pgbouncer", [...asUser, config], { env: { PATH: `${process.env.PATH}:/usr/sbin` } });
  onTestFinished(() => bouncer.kill("SIGKILL"));
  let log = "";
  await new Promise((resolve, reject) => {
    bouncer.once("error", reject).once("exit", () => reject(new Error(`PgBouncer did not start:\n${log}`)));
    bouncer.stderr.on("data", (chunk) => {
      log += chunk;
      if (log.includes("process up")) resolve();
    });
  });
  return Object.assign(new URL(direct), { port }).href;
}

it("works through PgBouncer in session mode, and reports its metrics", async () => {
  const env = { DATABASE_URL: await startPgBouncer(), HEDGEROW_METRICS_PORT: "0" };
  const scrape = async (process) =>
    (await fetch((await process.printed(/Metrics are at (\S+)\s/))[1])).text();
  const server = await startServer(env, ["--no-examples", "--no-worker"]);
  const owner = await firstOwnerOf(server);
  const [id, failing] = [await owner.run({ rebate: 300 }), await owner.run({ fault: "throws" })];
  await owner.send('{ run(id: "none") { id } }');
  const waiting = await scrape(server);
  expect(waiting).toContain('hedgerow_queue_jobs{queue="runs",state="waiting"} 2\n');
  expect(waiting).toContain('hedgerow_errors_total{code="NOT_FOUND"} 1\n');
  expect(Number(/hedgerow_queue_oldest_seconds\{queue="runs"\} (.+)/.exec(waiting)[1])).toBeGreaterThan(0);
  expect(await (await fetch(`${server.url}/metrics`)).text()).not.toContain("hedgerow_queue_jobs");

  const events = owner.subscribe("subscription($id: ID!) { runUpdated(id: $id) { status } }", { id });
  expect((await events.next()).value.data.runUpdated.status).toBe("QUEUED");
  const worker = await startWorker(env);
  while ((await events.next()).value.data.runUpdated.status !== "SUCCEEDED");
  expect(await owner.outcome(id)).toEqual(succeededWith(0.3));
  expect((await owner.outcome(failing)).status).toBe("FAILED");
  const solved = await scrape(worker);
  for (const outcome of ["done", "failed"])
    expect(solved).toContain(`hedgerow_job_duration_seconds_count{queue="runs",outcome="${outcome}"} 1\n`);
  expect(await succeed(["backup", join(scratch, "pooled.backup")], env)).toContain("2 runs");

  for (const process of [worker, server]) expect((await process.end("SIGTERM")).code).toBe(0);
});

it("opens no more connections than the manual says, for which the compose file has room", async () => {
  const url = `${postgres.url}?application_name=counted`;
  const server = await startServer({ DATABASE_URL: url });
  await Promise.all(
    Array.from({ length: 100 }, () =>
      fetch(`${server.url}/graphql`, {
        method: "POST",
        headers: { "content-type": "application/json", authorization: "Bearer none" },
        body: '{"query":"{ viewer { id } }"}',
      }),
    ),
  );
  const [{ count }] = await postgres.query(
    "select count(*)::int from pg_stat_activity where application_name = 'counted'",
  );
  expect(count).toBeGreaterThan(1);
  expect(count).toBeLessThanOrEqual(POOL_SIZE + 1);
  await server.end("SIGTERM");

  const read = (file) => readFileSync(join(import.meta.dirname, "../..", file), "utf8");
  const manual = read("docs/deployment.md");
  expect(manual).toContain(`up to ${POOL_SIZE + 1} connections`);
  const workers = Math.max(
    ...[...manual.matchAll(/worker=(\d+)|up to (\d+) workers/g)].map(([, a, b]) => a ?? b),
  );
  const allowed = Number(/max_connections=(\d+)/.exec(read("infra/compose.yaml"))[1]);
  // The server and one command, such as a backup, need theirs too.
  expect((workers + 2) * (POOL_SIZE + 1)).toBeLessThanOrEqual(allowed);
});

/** A cluster with a certificate for localhost, which is its own authority. */
async function startSecurePostgres() {
  const secure = await startPostgres();
  const [{ data_directory: data }] = await secure.query("show data_directory");
  const [key, certificate] = [join(data, "server.key"), join(data, "server.crt")];
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost"];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1".split(" ");
  const { uid, gid } = statSync(data);
  execFileSync("openssl", [...request, ...subject, "-keyout", key, "-out", certificate], {
    uid,
    gid,
    cwd: data,
    stdio: "pipe",
  });
  await secure.query("alter system set ssl = on");
  await secure.stop().then(secure.start);
  return { secure, certificate };
}

const { secure, certificate } = await startSecurePostgres();

describe("TLS", () => {
  async function connect(url, host, query) {
    const storage = await openStorage({
      url: `${url.replace("127.0.0.1", host)}?${query.replace("CA", certificate)}`,
    });
    const { rows } = await storage.db.execute("select ssl from pg_stat_ssl where pid = pg_backend_pid()");
    await storage.close();
    return rows[0].ssl ? "encrypted" : "plain";
  }

  it.each([
    ["localhost", "", "plain"],
    ["localhost", "sslmode=disable", "plain"],
    ["localhost", "sslmode=no-verify", "encrypted"],
    ["localhost", "sslmode=verify-full&sslrootcert=CA", "encrypted"],
    ["localhost", "sslrootcert=CA", "encrypted"],
    [
      "localhost",
      "sslmode=verify-full",
      "self-signed certificate. Name the file of its authority with sslrootcert",
    ],
    ["localhost", "sslmode=require", "self-signed"],
    ["localhost", "sslmode=prefer", "self-signed"],
    ["localhost", "sslmode=require&uselibpqcompat=true", "encrypted"],
    ["127.0.0.1", "sslmode=verify-ca&sslrootcert=CA", "does not match"],
    ["localhost", "sslmode=verify-full&sslrootcert=system", "no such file"],
  ])("to %s with %j gives: %s", async (host, query, outcome) => {
    expect(
      await connect(secure.url, host, query).catch(({ name, message }) => name === "StorageError" && message),
    ).toContain(outcome);
  });

  it("does not fall back to a plain connection under sslmode=prefer", async () => {
    await expect(connect(postgres.url, "localhost", "sslmode=prefer")).rejects.toThrow(
      "does not support SSL",
    );
  });
});
