import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { afterAll, expect, inject } from "vitest";
import { changes, connect } from "../../apps/api/test/client";
import { startCluster } from "../../scripts/postgres.mjs";
import { spawnCommand } from "./spawn";

export const PASSWORD = "a long enough password";

export const scratch = mkdtempSync(join(tmpdir(), "hedgerow-faults-"));
const started = [];
const clusters = [];

afterAll(async () => {
  await Promise.all(started.map((process) => process.end("SIGKILL")));
  await Promise.all(clusters.map((cluster) => cluster.remove()));
  rmSync(scratch, { recursive: true, force: true });
});

/** Starts the command as a process of its own, which ends with the test file at the latest. */
export function launch(args, env) {
  const launched = spawnCommand(inject("command"), scratch, args, env);
  started.push(launched);
  return launched;
}

export const hedgerow = (args, env) => launch(args, env).ended;

/** Runs a command that must succeed, and gives what it printed. */
export async function succeed(args, env) {
  const { code, stdout, stderr } = await hedgerow(args, env);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return stdout;
}

export async function startServer(env, flags = ["--no-examples"]) {
  const server = launch(["serve", ...flags], env);
  const [, url] = await server.printed(/ready at (\S+)\s/);
  return { ...server, url, port: new URL(url).port };
}

export async function startWorker(env) {
  const worker = launch(["worker"], env);
  await worker.printed(/ready/);
  return worker;
}

export function signIn({ url }, email, password) {
  return fetch(`${url}/api/auth/sign-in/email`, {
    method: "POST",
    headers: { "content-type": "application/json", origin: url },
    body: JSON.stringify({ email, password }),
  });
}

/** Makes owner@example.org through the link that a new server prints, and gives their client. */
export async function firstOwnerOf(server) {
  const [, token] = await server.printed(/token=(\S+)\s/);
  const input = { token, email: "owner@example.org", password: PASSWORD, teamName: "Energy" };
  await connect(server.url).mutate("acceptInvitation", input, "teamId");
  const cookies = (await signIn(server, input.email, PASSWORD)).headers.getSetCookie();
  const session = connect(server.url, undefined, {
    cookie: cookies.map((line) => line.split(";")[0]).join("; "),
  });
  return clientOf(server, (await session.mutate("createApiToken", { name: "Tests" }, "secret")).secret);
}

/** A cluster of the test file's own, which it may stop. */
export async function startPostgres() {
  const cluster = await startCluster();
  clusters.push(cluster);
  async function query(statement, values) {
    const client = new pg.Client(cluster.url);
    await client.connect();
    return (await client.query(statement, values).finally(() => client.end())).rows;
  }
  return { ...cluster, env: { DATABASE_URL: cluster.url }, query };
}

/** See gated-model.ts. */
export function createGate() {
  const folder = mkdtempSync(join(scratch, "gate-"));
  writeFileSync(join(folder, "arrivals"), "");
  const arrivals = () =>
    readFileSync(join(folder, "arrivals"), "utf8").split("\n").filter(Boolean).map(Number);
  return {
    folder,
    /** The process of each solve that has begun. */
    arrivals,
    /** Waits for the nth solve to begin, and gives its process. */
    async arrival(nth) {
      await expect.poll(() => arrivals().length).toBeGreaterThanOrEqual(nth);
      return arrivals()[nth - 1];
    },
    open: () => writeFileSync(join(folder, "open"), ""),
  };
}

/** The owner, working with the gated model on one server. */
export async function clientOf({ url }, token, team = "Energy") {
  const client = connect(url, token);
  const { teams } = await client.ask("{ viewer { teams { id name } } }");
  const teamId = teams.find(({ name }) => name === team).id;
  const create = async (given = {}) =>
    (
      await client.mutate("createScenario", {
        teamId,
        name: "Gated",
        model: "gated",
        changes: changes(given),
      })
    ).id;
  const read = (id, fields = "status error") =>
    client.ask(`query($id: ID!) { run(id: $id) { ${fields} } }`, { id });
  return {
    ...client,
    teamId,
    create,
    read,
    run: async (given) => (await client.mutate("startRun", { scenarioId: await create(given) })).id,
    save: (scenarioId, baseVersion, given) =>
      client.mutate("saveScenario", { scenarioId, baseVersion, changes: changes(given) }, "__typename"),
    /** How the run ended, and its uptake. It polls, which outlasts a server's restart. */
    async outcome(id) {
      await expect.poll(async () => (await read(id)).status).not.toMatch(/QUEUED|RUNNING/);
      const { result, ...run } = await read(
        id,
        'status error result { metrics(keys: ["uptake"]) { value } }',
      );
      return { ...run, uptake: result?.metrics[0].value };
    },
  };
}

export const succeededWith = (uptake) => ({ status: "SUCCEEDED", error: null, uptake });
