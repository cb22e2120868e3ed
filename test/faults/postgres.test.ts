import { templates } from "@hedgerow/language/templates";
import { compileModel, models } from "@hedgerow/solver";
import { describe, expect, it } from "vitest";
import {
  clientOf,
  createGate,
  PASSWORD,
  startPostgres,
  startServer,
  startWorker,
  succeed,
  succeededWith,
} from "./processes";
import { keepSaving } from "./saving";

const postgres = await startPostgres();

// All at once, on an empty database. No worker yet, which would spend minutes on the examples.
const servers = await Promise.all([1, 2, 3].map(() => startServer(postgres.env, ["--no-worker"])));
const email = ["--email", "owner@example.org"];
await succeed(["admin", "create-user", ...email, "--password", PASSWORD, "--team", "Energy"], postgres.env);
const token = (await succeed(["admin", "create-token", ...email], postgres.env)).trim();
const [here, there] = await Promise.all(servers.slice(0, 2).map((server) => clientOf(server, token)));

async function watch(client, id) {
  const events = client.subscribe("subscription($id: ID!) { scenarioChanged(id: $id) { kind } }", { id });
  const until = async (kind) => {
    while ((await events.next()).value.data.scenarioChanged.kind !== kind);
  };
  await until("CATCH_UP");
  return { until, close: () => events.return() };
}

describe("servers that share a database", () => {
  it("migrate it and make the examples once, when they start together", async () => {
    const [counts] = await postgres.query(`select
      (select count(*) - count(distinct created_at) from drizzle.__drizzle_migrations)::int as "repeatedMigrations",
      (select count(*) from teams where name = 'Examples')::int as teams,
      (select count(*) from scenarios)::int as scenarios`);
    const written = templates
      .filter(({ slug }) => ["solar-park", "heat-pump"].includes(slug))
      .map(({ text }) => compileModel(text));
    const scenarios = [...models, ...written].flatMap((model) => model.examples).length;
    expect(counts).toEqual({ repeatedMigrations: 0, teams: 1, scenarios });
    await postgres.query("update runs set status = 'CANCELLED'");
    expect((await servers.pop().end("SIGTERM")).code).toBe(0);
  });

  it("tell a subscriber on one of a save on another", async () => {
    const scenarioId = await here.create();
    const changes = await watch(there, scenarioId);
    expect(await here.save(scenarioId, 1, { rebate: 5 })).toEqual({ __typename: "ScenarioVersion" });
    await changes.until("VERSION");
    await changes.close();
  });
});

describe("when PostgreSQL", () => {
  const workers = [];

  it.each([
    ["restarts", "SIGINT"],
    ["crashes", "SIGQUIT"],
  ])("%s under load, every process recovers and nothing is lost", async (_, signal) => {
    if (workers.length === 0)
      workers.push(...(await Promise.all([1, 2].map(() => startWorker(postgres.env)))));
    const watched = await here.create();
    const changes = await watch(there, watched);
    const savers = await Promise.all([here, there].map((client) => keepSaving(client)));
    const gate = createGate();
    const rebates = [100, 200, 300, 400, 500];
    const runs = [];
    for (const rebate of rebates) runs.push(await here.run({ gate: gate.folder, rebate }));
    await gate.arrival(2);
    await Promise.all(savers.map((saver) => saver.untilMore(3)));

    await postgres.stop(signal);
    // Two solves end while there is nowhere to put their results.
    gate.open();
    await expect(here.read(runs[0])).rejects.toThrow();
    await postgres.start();

    await Promise.all(savers.map((saver) => saver.untilMore(3).then(saver.stop)));
    for (const saver of savers) await saver.expectNoneLost();
    const outcomes = await Promise.all(runs.map((id) => there.outcome(id)));
    expect(outcomes).toEqual(rebates.map((rebate) => succeededWith(rebate / 1000)));
    await changes.until("CATCH_UP");
    await here.save(watched, 1, { rebate: 5 });
    await changes.until("VERSION");
    await changes.close();
    expect([...servers, ...workers].map((process) => process.isAlive())).toEqual([true, true, true, true]);
  });

  it("is away, SIGTERM still ends every process with 0", async () => {
    await postgres.stop();
    const ends = await Promise.all([...servers, ...workers].map((process) => process.end("SIGTERM")));
    expect(ends.map(({ code }) => code)).toEqual([0, 0, 0, 0]);
  });
});
