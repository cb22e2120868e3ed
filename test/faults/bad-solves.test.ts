import { expect, it } from "vitest";
import {
  createGate,
  firstOwnerOf,
  launch,
  startPostgres,
  startServer,
  startWorker,
  succeededWith,
} from "./processes";

const postgres = await startPostgres();
const owner = await firstOwnerOf(await startServer(postgres.env, ["--no-examples", "--no-worker"]));

function openGate() {
  const gate = createGate();
  gate.open();
  return gate;
}

it("fails a solve that goes wrong at its first try, with its reason, while its neighbour carries on", async () => {
  const worker = await startWorker({
    ...postgres.env,
    HEDGEROW_THREADS: "2",
    HEDGEROW_LIMIT_RUN_MEMORY: "200",
  });
  const neighbourGate = createGate();
  const neighbour = await owner.run({ gate: neighbourGate.folder, rebate: 100 });
  await neighbourGate.arrival(1);

  const reasons = {
    throws: "The boiler burst.",
    hoards: "Over the limit on the memory of a run: it needed more than 200 MB.",
    "hoards-arrays": "Over the limit on the memory of a run: it needed more than 200 MB.",
    "ends-its-thread": "worker exited with code: 1",
  };
  for (const [fault, error] of Object.entries(reasons)) {
    const gate = openGate();
    expect(await owner.outcome(await owner.run({ gate: gate.folder, fault }))).toEqual({
      status: "FAILED",
      error,
    });
    expect(gate.arrivals()).toEqual([worker.pid]);
  }

  neighbourGate.open();
  expect(await owner.outcome(neighbour)).toEqual(succeededWith(0.1));
  expect(neighbourGate.arrivals()).toEqual([worker.pid]);
  expect((await worker.end("SIGTERM")).code).toBe(0);
});

it("stops a solve at its time limit, though it ignores the request, and takes the next", async () => {
  const worker = await startWorker({ ...postgres.env, HEDGEROW_LIMIT_RUN_TIME: "2" });
  const [hanging, next] = [await owner.run({ fault: "hangs" }), await owner.run({ rebate: 200 })];
  expect(await owner.outcome(hanging)).toEqual({
    status: "FAILED",
    error: "Over the limit on the time of a run: it was stopped after 2 s.",
  });
  expect(await owner.outcome(next)).toEqual(succeededWith(0.2));
  expect((await worker.end("SIGTERM")).code).toBe(0);
});

it("gives up a run that takes its worker down three times alone, and spares those that were beside it", async () => {
  const env = { ...postgres.env, HEDGEROW_THREADS: "3" };
  const [gate, neighbourGate] = [createGate(), createGate()];
  const id = await owner.run({ gate: gate.folder, fault: "ends-its-process" });
  const rebates = [300, 400];
  const neighbours = await Promise.all(
    rebates.map((rebate) => owner.run({ gate: neighbourGate.folder, rebate })),
  );
  const first = await startWorker(env);
  await neighbourGate.arrival(2);
  gate.open();
  expect((await first.ended).signal).toBe("SIGKILL");
  neighbourGate.open();
  for (const _ of [1, 2, 3]) {
    // Spares the wait for the heartbeat to lapse.
    await postgres.query("update pgboss.job set heartbeat_on = heartbeat_on - interval '10 seconds'");
    expect((await launch(["worker"], env).ended).signal).toBe("SIGKILL");
  }

  await startWorker(env);
  expect(await owner.outcome(id)).toEqual({
    status: "FAILED",
    error: "It was given up after its worker stopped 3 times.",
  });
  expect(gate.arrivals()).toHaveLength(1 + 3);
  for (const [index, neighbour] of neighbours.entries())
    expect(await owner.outcome(neighbour)).toEqual(succeededWith(rebates[index] / 1000));
  expect(neighbourGate.arrivals()).toHaveLength(2 + 2);
});
