import { describe, expect, it } from "vitest";
import { changes } from "./client";
import { startTestServer } from "./harness";

const server = await startTestServer({ limits: { workOfRun: 5, queuedRuns: 4 } });
const owner = await server.user("owner", "Energy");

let seed = 0;
const create = async (given = {}) => {
  const input = {
    teamId: owner.teamId,
    name: "Pumps",
    model: "heat-pumps",
    changes: changes({ seed: ++seed, ...given }),
  };
  return (await owner.mutate("createScenario", input)).id;
};
const start = (scenarioId, more = {}) =>
  owner.mutate("startRun", { scenarioId, ...more }, "id status reused");
const save = (scenarioId, baseVersion, given) =>
  owner.mutate("saveScenario", { scenarioId, baseVersion, changes: changes(given) }, "__typename");
const byId = (name, id, fields = "id status") =>
  owner.ask(`mutation($id: ID!) { ${name}(id: $id) { ${fields} } }`, { id });
const read = (id, fields) => owner.ask(`query($id: ID!) { run(id: $id) { ${fields} } }`, { id });

async function untilSolving(id) {
  for await (const { data } of owner.subscribe("subscription($id: ID!) { runUpdated(id: $id) { stage } }", {
    id,
  })) {
    if (data.runUpdated.stage) return data.runUpdated.stage;
  }
}

describe("runs", () => {
  it("solve a variant over its scenario, to the closed form", async () => {
    const scenarioId = await create();
    const variant = await owner.mutate("createVariant", {
      scenarioId,
      name: "Rebate",
      changes: changes({ "policy.rebate": 300 }),
    });
    const { id } = await start(scenarioId, { variantId: variant.id });
    const { status, result } = await owner.finished(
      id,
      'status result { metrics(keys: ["uptake"]) { value standardError } }',
    );
    expect(status).toBe("SUCCEEDED");
    expect(result.metrics).toHaveLength(1);
    expect(Math.abs(result.metrics[0].value - 0.5)).toBeLessThan(3 * result.metrics[0].standardError);
  });

  it("reuse equal inputs within a team, and never across teams", async () => {
    await owner.finished((await start(await create({ seed: 900 }))).id);
    expect(await start(await create({ seed: 900 }))).toMatchObject({ status: "SUCCEEDED", reused: true });

    const other = await server.user("other", "Transport");
    const input = {
      teamId: other.teamId,
      name: "Pumps",
      model: "heat-pumps",
      changes: changes({ seed: 900 }),
    };
    const run = await other.mutate("startRun", {
      scenarioId: (await other.mutate("createScenario", input)).id,
    });
    expect(await other.finished(run.id, "status reused")).toEqual({ status: "SUCCEEDED", reused: false });
  });

  it("are stale exactly while their inputs differ from today's, and keep their result", async () => {
    const scenarioId = await create();
    const { id } = await start(scenarioId);
    const fields =
      "stale staleness { engineVersion differences { label beforeText afterText } } result { answer }";
    const fresh = await owner.finished(id, fields);
    expect(fresh).toMatchObject({ stale: false, staleness: null });
    await save(scenarioId, 1, { price: 100 });
    expect(await read(id, fields)).toEqual({
      stale: true,
      staleness: {
        engineVersion: null,
        differences: [{ label: "Price", beforeText: "800 EUR", afterText: "100 EUR" }],
      },
      result: fresh.result,
    });
    await save(scenarioId, 2, { price: 800 });
    expect(await read(id, fields)).toEqual(fresh);
  });

  it("fail alone with their reason, and can be retried", async () => {
    const { id } = await start(await create({ fault: "throws" }));
    expect(await owner.finished(id)).toEqual({ status: "FAILED", error: "The boiler burst." });
    const again = await byId("retryRun", id);
    expect(again.id).not.toBe(id);
    expect((await owner.finished(again.id)).status).toBe("FAILED");
  });

  it("report progress, are not started twice, and free their thread when cancelled", async () => {
    // Three in a row would block both threads if cancelling did not reach them.
    for (let round = 0; round < 3; round++) {
      const scenarioId = await create({ fault: "waits" });
      const { id } = await start(scenarioId);
      expect(await untilSolving(id)).toBe("Drawing households");
      expect((await start(scenarioId)).id).toBe(id);
      expect((await byId("cancelRun", id)).status).toBe("CANCELLED");
    }
    const { runs } = await owner.ask(
      "query($id: ID!) { team(id: $id) { runs(status: [CANCELLED]) { nodes { status } } } }",
      {
        id: owner.teamId,
      },
    );
    expect(runs.nodes).toEqual(Array(3).fill({ status: "CANCELLED" }));
  });

  it("are refused by the limit's name when too large or too many", async () => {
    expect(await owner.refuse("startRun", { scenarioId: await create({ batches: 100_000 }) })).toMatchObject({
      code: "LIMIT_EXCEEDED",
      limit: "the estimated work of a run",
    });
    const waiting = [];
    for (let count = 0; count < 4; count++) waiting.push(await start(await create({ fault: "waits" })));
    expect(await owner.refuse("startRun", { scenarioId: await create() })).toMatchObject({
      limit: "a team's queued runs",
    });
    for (const { id } of waiting) await byId("cancelRun", id);
  });

  it("wait through a restart, and turn stale when the engine changes", async () => {
    await server.restart({ worker: false });
    const scenarioId = await create();
    const { id, status } = await start(scenarioId);
    expect(status).toBe("QUEUED");
    await server.restart();
    expect(await owner.finished(id, "status stale")).toEqual({ status: "SUCCEEDED", stale: false });

    server.core.models = server.core.models.map((model) => ({
      ...model,
      engineVersion: model.engineVersion + 1,
    }));
    expect(await read(id, "engineVersion staleness { engineVersion }")).toEqual({
      engineVersion: 1,
      staleness: { engineVersion: 2 },
    });
    expect((await start(scenarioId)).reused).toBe(false);
  });
});
