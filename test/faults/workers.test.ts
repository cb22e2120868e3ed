import { templates } from "@hedgerow/language/templates";
import { afterEach, describe, expect, it } from "vitest";
import {
  createGate,
  firstOwnerOf,
  startPostgres,
  startServer,
  startWorker,
  succeededWith,
} from "./processes";

const postgres = await startPostgres();
const owner = await firstOwnerOf(await startServer(postgres.env, ["--no-examples", "--no-worker"]));

let workers = [];
async function addWorker(env = {}) {
  const worker = await startWorker({ ...postgres.env, ...env });
  workers.push(worker);
  return worker;
}
afterEach(async () => {
  await Promise.all(workers.map((worker) => worker.end("SIGKILL")));
  workers = [];
});

const resultsOf = (runId) =>
  postgres.query("select results.id from results join runs using (input_hash) where runs.id = $1", [runId]);

const triesOf = (runId) =>
  postgres.query("select retry_limit + 1 as tries from pgboss.job where data ->> 'runId' = $1", [runId]);

it("a worker solves a team's model, which it knows only from the database", async () => {
  await addWorker();
  const { text } = templates.find(({ slug }) => slug === "smallest");
  const source = text.replace(
    "start: 100000, drift: 0, volatility: 0.2",
    "start: 130000, drift: 0, volatility: 0",
  );
  const { teamId } = owner;
  const { id: model } = await owner.mutate("createModel", { teamId, source });
  const { id: scenarioId } = await owner.mutate("createScenario", { teamId, name: "Written", model });
  expect(await owner.outcome((await owner.mutate("startRun", { scenarioId })).id)).toEqual(succeededWith(1));
});

describe("a worker in mid-run", () => {
  it("is killed, and another finishes the run with exactly one result", async () => {
    const gate = createGate();
    const first = await addWorker();
    const id = await owner.run({ gate: gate.folder, rebate: 300 });
    await gate.arrival(1);
    await first.end("SIGKILL");
    const second = await addWorker();
    gate.open();
    expect(await owner.outcome(id)).toEqual(succeededWith(0.3));
    expect(gate.arrivals()).toEqual([first.pid, second.pid]);
    expect(await resultsOf(id)).toHaveLength(1);
  });

  it("freezes, loses the run to another, and wakes without harming it", async () => {
    const gate = createGate();
    const first = await addWorker();
    const id = await owner.run({ gate: gate.folder, rebate: 400 });
    await expect.poll(() => owner.read(id, "stage")).toEqual({ stage: "At the gate" });
    first.signal("SIGSTOP");
    const second = await addWorker();
    expect(await gate.arrival(2)).toBe(second.pid);
    expect(await triesOf(id)).toEqual([{ tries: 2 }]);
    first.signal("SIGCONT");
    // It only slept, so the run has caused nothing.
    await expect.poll(() => triesOf(id)).toEqual([{ tries: 3 }]);
    gate.open();
    expect(await owner.outcome(id)).toEqual(succeededWith(0.4));
    expect(await resultsOf(id)).toHaveLength(1);

    await second.end("SIGTERM");
    expect(await owner.outcome(await owner.run({ rebate: 410 }))).toEqual(succeededWith(0.41));
  });

  it("finishes the run on SIGTERM, takes no other, and exits with 0", async () => {
    const gate = createGate();
    const worker = await addWorker({ HEDGEROW_DRAIN_SECONDS: "200" });
    const id = await owner.run({ gate: gate.folder, rebate: 500 });
    await gate.arrival(1);
    worker.signal("SIGTERM");
    await expect.poll(() => worker.output.stderr).toContain("Stopping");
    const later = await owner.run({ rebate: 510 });
    gate.open();
    expect((await worker.ended).code).toBe(0);
    expect(await owner.outcome(id)).toEqual(succeededWith(0.5));
    expect((await owner.read(later)).status).toBe("QUEUED");
  });

  it("gives back what it cannot finish, more often than a run has tries", async () => {
    const gate = createGate();
    const id = await owner.run({ gate: gate.folder, rebate: 600 });
    for (const round of [1, 2, 3]) {
      const worker = await addWorker({ HEDGEROW_DRAIN_SECONDS: "0" });
      await gate.arrival(round);
      expect((await worker.end("SIGTERM")).code).toBe(0);
      expect((await owner.read(id)).status).toBe("QUEUED");
    }
    expect(await triesOf(id)).toEqual([{ tries: 3 }]);
    gate.open();
    await addWorker();
    expect(await owner.outcome(id)).toEqual(succeededWith(0.6));
  });
});
