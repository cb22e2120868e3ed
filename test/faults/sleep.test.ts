import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import {
  createGate,
  firstOwnerOf,
  scratch,
  startPostgres,
  startServer,
  startWorker,
  succeededWith,
} from "./processes";

// Shorter than the sleep, which must not count towards it.
const limit = { HEDGEROW_LIMIT_RUN_TIME: "11" };

async function embeddedServer() {
  const server = await startServer({ HEDGEROW_DATA_DIR: join(scratch, "data"), ...limit });
  return { server, sleepers: [server] };
}

async function twoWorkers() {
  const env = { ...(await startPostgres()).env, ...limit };
  const server = await startServer(env, ["--no-examples", "--no-worker"]);
  return { server, sleepers: await Promise.all([startWorker(env), startWorker(env)]) };
}

async function sleepInMidRun({ server, sleepers }) {
  const owner = await firstOwnerOf(server);
  const gate = createGate();
  const id = await owner.run({ gate: gate.folder, rebate: 300 });
  const holder = await gate.arrival(1);

  for (const process of sleepers) process.signal("SIGSTOP");
  await sleep(12_000);
  // The one that holds the run wakes last.
  for (const process of sleepers.toSorted((a, b) => (a.pid === holder) - (b.pid === holder))) {
    process.signal("SIGCONT");
    await sleep(1500);
  }
  gate.open();
  expect(await owner.outcome(id)).toEqual(succeededWith(0.3));
  expect(gate.arrivals()).toEqual([holder]);
}

it("carries on with a run after a sleep of 12 s, on the embedded database and with two workers", async () => {
  await Promise.all([embeddedServer().then(sleepInMidRun), twoWorkers().then(sleepInMidRun)]);
});
