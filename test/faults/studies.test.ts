import { join } from "node:path";
import { expect, it } from "vitest";
import {
  clientOf,
  createGate,
  firstOwnerOf,
  scratch,
  startPostgres,
  startServer,
  startWorker,
  succeed,
  succeededWith,
} from "./processes";

const postgres = await startPostgres();
const owner = await firstOwnerOf(await startServer(postgres.env, ["--no-examples", "--no-worker"]));

const rebates = (count, step) => Array.from({ length: count }, (_, index) => index * step);

async function sweep(given, values) {
  const input = { scenarioId: await owner.create(given), axes: [{ path: "rebate", values }] };
  return (await owner.mutate("startSweep", input)).id;
}

const read = (client, id, fields) => client.ask(`query($id: ID!) { study(id: $id) { ${fields} } }`, { id });

async function expectComplete(client, id, values) {
  await expect.poll(async () => (await read(client, id, "status")).status).not.toMatch(/QUEUED|RUNNING/);
  expect(
    await read(
      client,
      id,
      'status donePoints failedPoints sweep(metrics: ["uptake"]) { metrics { values } }',
    ),
  ).toEqual({
    status: "SUCCEEDED",
    donePoints: values.length,
    failedPoints: 0,
    sweep: { metrics: [{ values: values.map((rebate) => rebate / 1000) }] },
  });
}

it("solves a run and a small sweep while a large sweep holds the only thread", async () => {
  const worker = await startWorker(postgres.env);
  const gate = createGate();
  gate.open();
  const large = await sweep({ gate: gate.folder, milliseconds: 500 }, rebates(1000, 1));
  await gate.arrival(2);

  // The wait is counted in points, not by the clock.
  const runGate = createGate();
  const id = await owner.run({ gate: runGate.folder, rebate: 700 });
  await expect.poll(async () => (await owner.read(id)).status).toBe("RUNNING");
  const before = gate.arrivals().length;
  await runGate.arrival(1);
  expect(gate.arrivals().length - before).toBeLessThanOrEqual(1);
  runGate.open();
  expect(await owner.outcome(id)).toEqual(succeededWith(0.7));

  await expectComplete(owner, await sweep({}, [10, 20]), [10, 20]);
  expect((await read(owner, large, "status")).status).toBe("RUNNING");
  await owner.ask("mutation($id: ID!) { cancelStudy(id: $id) { id } }", { id: large });
  expect((await worker.end("SIGTERM")).code).toBe(0);
});

it("finishes a sweep, each point once, after a drain, a killed worker and a move to the embedded database", async () => {
  const gate = createGate();
  const values = rebates(12, 50);
  // Six points pass by the gate, and six must go through it.
  const id = await sweep({ gate: gate.folder, waitsFrom: 300 }, values);

  const drained = await startWorker({ ...postgres.env, HEDGEROW_DRAIN_SECONDS: "0" });
  await gate.arrival(1);
  expect((await drained.end("SIGTERM")).code).toBe(0);
  const killed = await startWorker(postgres.env);
  expect(await gate.arrival(2)).toBe(killed.pid);
  await killed.end("SIGKILL");
  const halted = await read(owner, id, "status donePoints");
  expect(halted.status).toBe("RUNNING");
  expect(halted.donePoints).toBeGreaterThan(0);
  const file = join(scratch, "sweeping.backup");
  await succeed(["backup", file], postgres.env);

  gate.open();
  await startWorker(postgres.env);
  await expectComplete(owner, id, values);
  expect(gate.arrivals()).toHaveLength(2 + 6);

  const embedded = { HEDGEROW_DATA_DIR: join(scratch, "moved") };
  await succeed(["restore", file], embedded);
  await expectComplete(await clientOf(await startServer(embedded), owner.token), id, values);
  expect(gate.arrivals()).toHaveLength(2 + 6 + 6);
});
