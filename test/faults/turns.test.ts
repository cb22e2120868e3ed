import { afterEach, expect, it } from "vitest";
import {
  clientOf,
  createGate,
  firstOwnerOf,
  PASSWORD,
  startPostgres,
  startServer,
  startWorker,
  succeed,
  succeededWith,
} from "./processes";

const postgres = await startPostgres();
const server = await startServer(postgres.env, ["--no-examples", "--no-worker"]);
const busy = await firstOwnerOf(server);
const email = ["--email", "other@example.org"];
await succeed(["admin", "create-user", ...email, "--password", PASSWORD, "--team", "Water"], postgres.env);
const other = await clientOf(
  server,
  (await succeed(["admin", "create-token", ...email], postgres.env)).trim(),
  "Water",
);

let worker = null;
afterEach(async () => {
  await worker.end("SIGKILL");
  await postgres.query("delete from pgboss.job");
});

const sweep = async (client, given, values) =>
  client.mutate("startSweep", { scenarioId: await client.create(given), axes: [{ path: "rebate", values }] });
const rebates = (count) => Array.from({ length: count }, (_, index) => index);

// Waits are counted in the other team's solves, not by the clock.
it.each([
  [
    "run",
    (client, gate, values) => Promise.all(values.map((rebate) => client.run({ gate: gate.folder, rebate }))),
  ],
  [
    "study",
    (client, gate, values) =>
      Promise.all(values.map((rebate) => sweep(client, { gate: gate.folder }, [rebate + 100]))),
  ],
])("lets a team's %s wait for one of another team's twelve", async (_, start) => {
  const [theirs, ours] = [createGate(), createGate()];
  await start(busy, theirs, rebates(12));
  worker = await startWorker(postgres.env);
  await theirs.arrival(1);
  await start(other, ours, [0]);
  theirs.open();
  await ours.arrival(1);
  expect(theirs.arrivals()).toHaveLength(1);
  ours.open();
  await theirs.arrival(12);
});

it("takes up the jobs of release 0.1.0, and brings its queues up to date", async () => {
  const [waiting, abandoned] = [await busy.run({ rebate: 700 }), await busy.run({ rebate: 800 })];
  await postgres.query(`select pgboss.create_queue('runs-abandoned', '{"policy": "standard"}');
    update pgboss.queue set dead_letter = 'runs-abandoned', retry_limit = 7 where name = 'runs';
    update pgboss.job set group_id = null`);
  await postgres.query("update pgboss.job set name = 'runs-abandoned' where data ->> 'runId' = $1", [
    abandoned,
  ]);
  worker = await startWorker(postgres.env);
  expect(await busy.outcome(waiting)).toEqual(succeededWith(0.7));
  expect(await busy.outcome(abandoned)).toEqual(succeededWith(0.8));
  expect(
    await postgres.query("select dead_letter, retry_limit from pgboss.queue where name = 'runs'"),
  ).toEqual([{ dead_letter: null, retry_limit: 2 }]);
});
