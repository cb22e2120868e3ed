import { authenticate } from "@hedgerow/core/access";
import { studyReport } from "@hedgerow/core/studies";
import { describe, expect, it } from "vitest";
import { attemptJob, failJob } from "../../../packages/core/src/queue/attempt";
import { studyJob } from "../../../packages/core/src/studies/execute";
import { changes } from "./client";
import { startTestServer } from "./harness";

const server = await startTestServer();
const owner = await server.user("owner", "Energy");

let seed = 0;
const createFrom = async (input) =>
  (await owner.mutate("createScenario", { teamId: owner.teamId, name: "Pumps", ...input })).id;
const create = (given = {}) =>
  createFrom({ model: "heat-pumps", changes: changes({ seed: ++seed, batches: 1, ...given }) });
/** Everybody buys from a rebate of 300 EUR, and nobody below. */
const ALIKE = { benefit: { kind: "fixed", amount: 500 } };
const read = (id, fields) => owner.ask(`query($id: ID!) { study(id: $id) { ${fields} } }`, { id });
const byId = (name, id) => owner.ask(`mutation($id: ID!) { ${name}(id: $id) { status } }`, { id });
async function until(id, isReached = () => false) {
  for await (const { data } of owner.subscribe(
    "subscription($id: ID!) { studyUpdated(id: $id) { status donePoints } }",
    { id },
  ))
    if (isReached(data.studyUpdated)) return;
}
async function solve(mutation, input, fields) {
  const { id } = await owner.mutate(mutation, input);
  await until(id);
  return read(id, `id ${fields}`);
}
const rebates = (...values) => ({ path: "policy.rebate", values });
const COUNTS = "status donePoints failedPoints reusedPoints";

describe("studies", () => {
  it("sweep a grid past failing points, and skip what runs and studies have solved", async () => {
    const scenarioId = await create(ALIKE);
    await owner.finished((await owner.mutate("startRun", { scenarioId })).id);
    const input = { scenarioId, axes: [rebates(0, 400, 900), { path: "fault", values: ["none", "throws"] }] };
    const study = await solve(
      "startSweep",
      input,
      `${COUNTS} sweep(metrics: ["publicCost"]) { metrics { values } } points(failed: true) { nodes { error } }`,
    );
    expect(study).toMatchObject({ status: "SUCCEEDED", donePoints: 6, failedPoints: 4, reusedPoints: 1 });
    expect(study.sweep.metrics).toEqual([{ values: [0, null, 400, null, null, null] }]);
    expect(study.points.nodes).toContainEqual({ error: "The boiler burst." });
    expect((await solve("startSweep", input, COUNTS)).reusedPoints).toBe(2);
    const report = await studyReport(await authenticate(server.core, new Headers(owner.headers)), study.id);
    expect(report.tables[0].rows).toHaveLength(6);

    const save = (baseVersion, given) =>
      owner.mutate("saveScenario", { scenarioId, baseVersion, changes: changes(given) }, "__typename");
    await save(1, { "policy.rebate": 5 });
    expect(await read(study.id, "stale")).toEqual({ stale: false });
    await save(2, { price: 700 });
    expect(await read(study.id, "stale")).toEqual({ stale: true });
  });

  it("seek the plantation's break-even grant, and start its example sweeps", async () => {
    const scenarioId = await createFrom({ model: "risk-adjusted-npv" });
    const run = await owner.mutate("startRun", { scenarioId });
    const { result } = await owner.finished(run.id, 'result { metrics(keys: ["breakEvenGrant"]) { value } }');
    const input = { scenarioId, lever: "policy.plantingGrant", from: 0, to: 5000, metric: "npv", target: 0 };
    const { goalSeek } = await solve("startGoalSeek", input, "goalSeek { status value }");
    expect(goalSeek).toEqual({ status: "FOUND", value: expect.closeTo(result.metrics[0].value, 1) });

    const { exampleSweeps } = await owner.ask(
      "query($scenarioId: ID!) { scenario(id: $scenarioId) { exampleSweeps { key pointCount } } }",
      { scenarioId },
    );
    const [{ key, pointCount }] = exampleSweeps;
    expect(await solve("startExampleSweep", { scenarioId, key }, COUNTS)).toMatchObject({
      donePoints: pointCount,
      failedPoints: 0,
    });
  });

  it("draw a tornado of any metric", async () => {
    const input = {
      scenarioId: await create(ALIKE),
      parameters: [{ path: "policy.rebate", low: 100, high: 600 }],
    };
    const { sensitivity } = await solve(
      "startSensitivity",
      input,
      'sensitivity(metric: "privateValue") { base bars { swing } }',
    );
    expect(sensitivity).toEqual({ base: 0, bars: [{ swing: 300 }] });
  });

  it("find a variant's frontier, whose designs become variants", async () => {
    const scenarioId = await create();
    const variant = await owner.mutate("createVariant", {
      scenarioId,
      name: "Alike",
      changes: changes(ALIKE),
    });
    const input = {
      scenarioId,
      variantId: variant.id,
      levers: [rebates(0, 120, 400), { path: "policy.taxRelief", values: [0, 0.25] }],
    };
    const fields = `frontier(budget: 319, uptake: 1) { frontier { publicCost } bestUnderBudget { design { uptake } }
      cheapestForUptake { design { changes { path value } } } }`;
    const { frontier } = await solve("startFrontier", input, fields);
    expect(frontier).toMatchObject({
      frontier: [{ publicCost: 0 }, { publicCost: 320 }],
      bestUnderBudget: { design: { uptake: 0 } },
    });
    const kept = await owner.mutate(
      "createVariant",
      { scenarioId, name: "Kept", ...frontier.cheapestForUptake.design },
      "parameters",
    );
    expect(kept.parameters).toMatchObject({ ...ALIKE, policy: { rebate: 120, taxRelief: 0.25 } });
  });

  it("give a frontier paired intervals, from points that are new, reused or stored without samples", async () => {
    const scenarioId = await create();
    const fields = "reusedPoints frontier { designs { measureChange { value basis standardError } } }";
    const levers = [rebates(0, 200), { path: "policy.taxRelief", values: [0, 0.25] }];
    const frontier = () => solve("startFrontier", { scenarioId, levers }, fields);
    const changeIn = ({ frontier }) => frontier.designs.at(-1).measureChange;
    await owner.finished((await owner.mutate("startRun", { scenarioId })).id);
    await solve("startSweep", { scenarioId, axes: levers }, "status");
    const reusing = await frontier();
    const { value, basis, standardError } = changeIn(reusing);
    expect([reusing.reusedPoints, basis]).toEqual([4, "PAIRED"]);
    // Each of 500 households either changes its mind or does not. The error is estimated from 32 batches, to about 13 %.
    expect(standardError / Math.sqrt((value * (1 - value)) / 500)).toBeCloseTo(1, 0);

    // As release 0.1.0 stored them.
    await server.core.db.execute("delete from study_summaries");
    await server.core.db.execute(`update study_points set evaluation = evaluation::jsonb - 'samples'`);
    await server.core.db.execute(`update evaluations set figures = figures::jsonb - 'samples'`);
    const old = changeIn(await read(reusing.id, fields));
    expect(old.value).toBe(value);
    expect(old.basis).not.toBe("PAIRED");
    const anew = await frontier();
    expect([anew.reusedPoints, changeIn(anew)]).toEqual([1, changeIn(reusing)]);
  });

  it("let a seek and a run pass a large sweep", async () => {
    const axes = [{ path: "policy.rebate", steps: 2000 }];
    const large = await owner.mutate("startSweep", { scenarioId: await create({ batches: 400 }), axes });
    await until(large.id, ({ status }) => status === "RUNNING");
    const scenarioId = await create(ALIKE);
    const input = { scenarioId, lever: "policy.rebate", metric: "uptake", target: 1, scanPoints: 5 };
    expect((await solve("startGoalSeek", input, "goalSeek { value }")).goalSeek.value).toBeCloseTo(300, 2);
    expect((await owner.finished((await owner.mutate("startRun", { scenarioId })).id)).status).toBe(
      "SUCCEEDED",
    );
    expect(await byId("archiveStudy", large.id)).toEqual({ status: "CANCELLED" });
  }, 120_000);

  it("free their threads when cancelled", async () => {
    // Three in a row would block both threads if cancelling did not reach them.
    for (let round = 0; round < 3; round++) {
      const { id } = await owner.mutate("startSweep", {
        scenarioId: await create({ fault: "waits" }),
        axes: [rebates(1)],
      });
      await until(id, ({ status }) => status === "RUNNING");
      expect(await byId("cancelStudy", id)).toEqual({ status: "CANCELLED" });
    }
  });

  it("survive repeated and lost jobs, resume, and are limited by name", async () => {
    await server.restart({ worker: false });
    const { core } = server;
    const scenarioId = await create();
    const input = { scenarioId, axes: [{ path: "policy.rebate", steps: 300 }] };
    const { id } = await owner.mutate("startSweep", input);
    const [first, ...others] = (await core.queue.findJobs(studyJob.queue, { data: { studyId: id } })).map(
      ({ data }) => ({
        kind: studyJob,
        data,
        taken: new AbortController().signal,
        release: async () => true,
      }),
    );
    const deliver = () => attemptJob(core, first);
    await Promise.all([deliver(), deliver()]);
    const { donePoints, points } = await read(id, "donePoints points(first: 500) { nodes { error } }");
    expect(points.nodes).toHaveLength(donePoints);
    for (const claim of [first, ...others]) await failJob(core, claim, "Lost.");
    expect(await read(id, COUNTS)).toMatchObject({
      status: "SUCCEEDED",
      donePoints: 300,
      failedPoints: 300 - donePoints,
    });

    expect(await byId("resumeStudy", id)).toEqual({ status: "QUEUED" });
    for (let count = 1; count < 20; count++)
      await owner.mutate("startSweep", { scenarioId, axes: [rebates(0)] });
    expect((await owner.refuse("startSweep", input)).limit).toBe("a team's queued studies");
    await byId("cancelStudy", id);
    await byId("resumeStudy", id);
    await server.restart();
    await until(id);
    expect(await read(id, COUNTS)).toMatchObject({ status: "SUCCEEDED", donePoints: 300, failedPoints: 0 });
  }, 120_000);
});
