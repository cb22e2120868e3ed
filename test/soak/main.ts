// Editors work through kills of servers, workers and the database. Then the database is held against what they were told.
import { EventEmitter, once } from "node:events";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createLog, openCore } from "@hedgerow/core";
import { createToken, createUser } from "@hedgerow/core/admin";
import { Command, InvalidArgumentError } from "commander";
import pg from "pg";
import { changes, connect } from "../../apps/api/test/client";
import { table, writeBlock } from "../../scripts/docs/markdown";
import { startCluster } from "../../scripts/postgres.mjs";
import buildCommand from "../faults/bundle.setup";
import { audit } from "./audit";
import { edit } from "./editor";
import { streamOf } from "./random";
import { startSite } from "./site";

const TEAM_SIZE = 10;
const SHARED_SCENARIOS = 3;
/** How many editors act just before each kill. */
const RUSH = 6;

const upTo = (most) => (text) => {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
};
const options = new Command("npm run soak --")
  .option("--editors <count>", "how many work at once", upTo(500), 100)
  .option("--kills <count>", "of servers, workers and the database together", upTo(5000), 200)
  .option("--seed <number>", "for every choice of an editor and of the killer", upTo(2 ** 31), 1)
  .option("--minutes <count>", "fail after this long", upTo(600), 20)
  .option("--write", "put the figures in docs/deployment.md")
  .parse()
  .opts();

const record = {
  acknowledged: [],
  answersLost: [],
  clashes: 0,
  retries: 0,
  replays: 0,
  unequal: 0,
  kills: { server: 0, worker: 0, database: 0 },
  /** The newest version of each scenario that any editor has heard of. */
  latest: new Map(),
  faults: [],
  logged: new Set(),
};

async function makeEditors(url) {
  const core = await openCore({ location: { url }, publicUrl: "http://127.0.0.1", log: createLog("error") });
  const editors = [];
  for (let index = 0; index < options.editors; index++) {
    const [name, team] = [`editor${index}`, `Team ${Math.floor(index / TEAM_SIZE)}`];
    const email = `${name}@example.org`;
    await createUser(core, { email, password: "a long enough password", team });
    editors.push({ name, token: await createToken(core, { email, name }) });
  }
  await core.close();
  return editors;
}

async function shareScenarios(editors, url) {
  for (let first = 0; first < editors.length; first += TEAM_SIZE) {
    const client = connect(url, editors[first].token);
    const [{ id: teamId }] = (await client.ask("{ viewer { teams { id } } }")).teams;
    const input = { teamId, name: "Shared", model: "gated", changes: changes({ milliseconds: 200 }) };
    const made = await Promise.all(
      Array.from({ length: SHARED_SCENARIOS }, () => client.mutate("createScenario", input)),
    );
    for (const editor of editors.slice(first, first + TEAM_SIZE))
      Object.assign(editor, { teamId, scenarioIds: made.map(({ id }) => id) });
  }
}

async function killInTurn({ servers, workers, database }, editors, bell, stop) {
  const random = streamOf(options.seed, "killer");
  const victims = [...servers, ...servers, ...workers, database, database];
  for (let count = 1; count <= options.kills; count++) {
    const victim = random.pick(victims);
    await Promise.all([victim, ...(victim === database ? servers : [])].map((part) => part.untilUp()));
    await sleep(300 + random.below(600), undefined, { signal: stop });
    for (let rushed = 0; rushed < RUSH; rushed++) bell.emit(random.pick(editors).name);
    await sleep(random.below(80), undefined, { signal: stop });
    await victim.kill();
    record.kills[victim.kind]++;
    if (count % 10 === 0) console.error(`${count} kills, ${record.acknowledged.length} changes`);
  }
}

async function soak(tidy, stop) {
  let command = "";
  tidy.push(
    await buildCommand({
      provide(_, path) {
        command = path;
      },
    }),
  );
  const cluster = await startCluster();
  tidy.push(cluster.remove);
  const editors = await makeEditors(cluster.url);
  const site = await startSite(command, cluster, record);
  tidy.push(site.stop);
  await Promise.all([...site.servers, ...site.workers].map((part) => part.untilUp()));
  const urls = site.servers.map(({ url }) => url);
  await shareScenarios(editors, urls[0]);

  const [bell, finish] = [new EventEmitter().setMaxListeners(0), new AbortController()];
  const working = editors.map((editor) =>
    edit(editor, {
      urls,
      random: streamOf(options.seed, editor.name),
      bell,
      finishing: finish.signal,
      record,
    }),
  );
  await killInTurn(site, editors, bell, stop);
  finish.abort();
  for (const { name } of editors) bell.emit(name);
  await Promise.all(working);

  const pool = new pg.Pool({ connectionString: cluster.url });
  tidy.push(() => pool.end());
  return audit(async (text) => (await pool.query(text)).rows, record);
}

function report({ lost, doubled, runs, wrongRuns, studies, wrongStudies }) {
  const { kills, acknowledged, answersLost, clashes, retries, replays, unequal, faults } = record;
  const rows = [
    [
      "Kills of a server, a worker and the database",
      `${kills.server}, ${kills.worker} and ${kills.database}`,
    ],
    ["Changes acknowledged", acknowledged.length],
    ["Saves that clashed, and stored nothing", clashes],
    ["Tries that got no answer, or 503", retries],
    ["Repeats that were given the stored answer", replays],
    ["Changes stored without their answer (`ANSWER_LOST`)", answersLost.length],
    ["Acknowledged changes lost", lost],
    ["Changes doubled", doubled],
    ["Keys that got two different answers", unequal],
    ["Runs without exactly one right result", `${wrongRuns} of ${runs}`],
    ["Studies without each point once", `${wrongStudies} of ${studies}`],
    ["Other errors", faults.length],
  ];
  const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}`;
  const text = `${options.editors} editors, seed ${options.seed}, in ${Math.round(process.uptime())} s on ${machine}:

${table(
  ["What", "Count"],
  rows.map(([what, count]) => [what, count.toLocaleString("en-GB")]),
)}`;
  return {
    text,
    passed:
      acknowledged.length > 0 && lost + doubled + unequal + wrongRuns + wrongStudies + faults.length === 0,
  };
}

const tidy = [];
const stop = new AbortController();
setTimeout(() => stop.abort(`It was not over in ${options.minutes} minutes.`), options.minutes * 60_000);
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop.abort("It was stopped."));
let outcome = { text: "", passed: false };
try {
  const stopped = once(stop.signal, "abort").then(() => Promise.reject(new Error(stop.signal.reason)));
  outcome = report(await Promise.race([stopped, soak(tidy, stop.signal)]));
} catch (error) {
  console.error(error);
}
for (const step of tidy.reverse()) await step();
console.log([outcome.text, ...record.faults, ...record.logged].join("\n"));
if (options.write && outcome.text)
  writeBlock(join(import.meta.dirname, "../../docs/deployment.md"), "soak", outcome.text);
// Editors that were cut short would try for ever.
process.exit(outcome.passed ? 0 : 1);
