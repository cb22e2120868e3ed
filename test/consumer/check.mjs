// Uses the installed package as a user would. .ci/check-package runs it once for each Node.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { refusesUnknownModel, uptakes, writtenUptakes } from "./built/library.js";

const MODEL = "coppice-farm";
const COMMAND = "node_modules/.bin/hedgerow";
const env = { PATH: process.env.PATH, PORT: "0", HEDGEROW_DATA_DIR: "data", HEDGEROW_LOG_LEVEL: "warn" };
const hedgerow = (...args) =>
  execFileSync(COMMAND, args, { env, encoding: "utf8", stdio: "pipe", timeout: 300_000 });

assert.equal(process.versions.node.split(".")[0], process.argv[2]);

const [{ value: uptake }, pooled] = await uptakes(MODEL);
assert.equal(pooled.value, uptake);
assert.equal(refusesUnknownModel(), true);

writeFileSync("scenario.json", JSON.stringify({ model: MODEL }));
assert.equal(JSON.parse(hedgerow("run", "scenario.json", "--json")).metrics.uptake.value, uptake);

writeFileSync("written.yaml", hedgerow("init", "--out", "-"));
const [written, writtenInPool] = await writtenUptakes(readFileSync("written.yaml", "utf8"));
assert.equal(writtenInPool.value, written.value);
assert.equal(JSON.parse(hedgerow("run", "written.yaml", "--json")).metrics.uptake.value, written.value);

// The mixed-integer method loads the WebAssembly of HiGHS.
const uncertainty = { kind: "tree", paths: 200, leaves: 5 };
writeFileSync("tree.json", JSON.stringify({ model: MODEL, parameters: { uncertainty, method: "milp" } }));
assert.match(JSON.parse(hedgerow("run", "tree.json", "--json")).diagnostics.method, /mixed-integer/i);

// The second Node opens the database that the first one made.
const email = ["--email", "owner@example.org"];
if (!existsSync("data"))
  hedgerow("admin", "create-user", ...email, "--password", "a long password", "--team", "Energy");
const token = hedgerow("admin", "create-token", ...email).trim();

const server = spawn(COMMAND, ["serve", "--no-examples", "--threads", "1"], {
  env,
  stdio: ["ignore", "pipe", "inherit"],
  timeout: 300_000,
});
const exited = once(server, "exit");
try {
  const [url] = String(await Promise.race([once(server.stdout, "data"), exited])).match(/http\S+/);
  assert.equal((await fetch(`${url}/health`)).status, 200);
  const [script] = (await (await fetch(url)).text()).match(/\/_next\/static\/[^"]+\.js/);
  assert.equal((await fetch(url + script)).status, 200);

  const ask = async (query) => {
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers,
      body: JSON.stringify({ query }),
    });
    const { data, errors } = await response.json();
    assert.equal(errors, undefined);
    return Object.values(data)[0];
  };
  // A team of its own, which has no result to reuse.
  const team = await ask(`mutation { createTeam(input: { name: "${process.version}" }) { id } }`);
  const scenario = await ask(
    `mutation { createScenario(input: { teamId: "${team.id}", name: "Farm", model: "${MODEL}" }) { id } }`,
  );
  const fields = '{ id status error result { metrics(keys: ["uptake"]) { value } } }';
  let run = await ask(`mutation { startRun(input: { scenarioId: "${scenario.id}" }) ${fields} }`);
  while (/QUEUED|RUNNING/.test(run.status))
    run = await sleep(200).then(() => ask(`{ run(id: "${run.id}") ${fields} }`));
  assert.deepEqual(run.result, { metrics: [{ value: uptake }] }, run.error);

  assert.match(hedgerow("backup", "data.backup"), /^Wrote data\.backup/);
} finally {
  server.kill("SIGTERM");
}
assert.deepEqual(await exited, [0, null]);
console.log(`Node ${process.versions.node}: the library, run, admin, serve and backup work.`);
