import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { answerOnce } from "@hedgerow/core/retries";
import { answers, scenarios, settings } from "@hedgerow/db/schema";
import { templates } from "@hedgerow/language/templates";
import { eq, isNull, sql } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { callerFor } from "../../../packages/core/src/access/authenticate";
import { connect } from "./client";
import { PASSWORD, startTestServer } from "./harness";

const server = await startTestServer({ worker: false });
const owner = await server.user("owner", "Energy");
const { teamId } = owner;
const keyed = (key = randomUUID(), { token } = owner) =>
  connect(server.url, token, { "idempotency-key": key });
const scenario = (name) => ({ teamId, name, model: "heat-pumps" });
const countOf = (name) => server.core.db.$count(scenarios, eq(scenarios.name, name));
const age = (interval) =>
  server.core.db.update(answers).set({ createdAt: sql`now() - ${interval}::interval` });
const { id: scenarioId } = await owner.mutate("createScenario", scenario("Pumps"));

describe("a mutation with an idempotency key", () => {
  it.each([
    ["createScenario", scenario("Once")],
    ["createVariant", { scenarioId, name: "Once", changes: [] }],
    ["addComment", { scenarioId, body: "Once" }, "id author { name } scenario { name }"],
    ["startSweep", { scenarioId, axes: [{ path: "policy.rebate", from: 0, to: 100, steps: 2 }] }],
    ["saveScenario", { scenarioId, baseVersion: 1, changes: [] }, "... on ScenarioVersion { number }"],
    ["createModel", { teamId, source: templates.find(({ slug }) => slug === "smallest").text }],
    ["createTeam", { name: "Once" }, "id role members { nodes { role } }"],
    ["createApiToken", { name: "Once" }, "secret"],
  ])("is done once, though sent together and again later: %s", async (name, input, fields) => {
    const client = keyed();
    const send = () => client.mutate(name, input, fields);
    const together = await Promise.all([send(), send(), send()]);
    expect([...together, await send()]).toEqual(Array(4).fill(together[0]));
    expect(await keyed().mutate(name, input, fields)).not.toEqual(together[0]);
  });

  it("has stored nothing for its repeats", async () => {
    const counts =
      "variants { nodes { id } } comments { nodes { id } } studies { nodes { id } } latest { number }";
    const { latest, ...lists } = await owner.ask(`{ scenario(id: "${scenarioId}") { ${counts} } }`);
    const lengths = Object.values(lists).map(({ nodes }) => nodes.length);
    expect([await countOf("Once"), ...lengths, latest.number]).toEqual([2, 2, 2, 2, 3]);
  });

  it("gives the first answer, a refusal too, whatever has happened since", async () => {
    const [made, refused] = [keyed(), keyed()];
    const { id } = await made.mutate("createScenario", scenario("Before"), "id name");
    await owner.mutate("updateScenario", { scenarioId: id, name: "After" });
    await owner.ask(`mutation { archiveScenario(id: "${id}") { id } }`);
    const refusal = await refused.refuse("addComment", { scenarioId: id, body: "Late" });
    await owner.ask(`mutation { unarchiveScenario(id: "${id}") { id } }`);
    expect(await made.mutate("createScenario", scenario("Before"), "id name")).toEqual({
      id,
      name: "Before",
    });
    expect(await refused.refuse("addComment", { scenarioId: id, body: "Late" })).toEqual(refusal);
  });

  it("refuses another request or other rights under the same key, but not another user", async () => {
    const key = randomUUID();
    await keyed(key).mutate("createScenario", scenario("Mine"));
    const { secret: token } = await owner.mutate(
      "createApiToken",
      { name: "Reads", readOnly: true },
      "secret",
    );
    for (const [client, name] of [
      [keyed(key), "Other"],
      [keyed(key, { token }), "Mine"],
    ])
      expect((await client.refuse("createScenario", scenario(name))).code).toBe("IDEMPOTENCY_KEY_REUSED");
    await keyed(key, await server.user("editor", "Energy")).mutate("createScenario", scenario("Mine"));
    expect([await countOf("Mine"), await countOf("Other")]).toEqual([2, 0]);
    expect((await keyed("k".repeat(256)).refuse("createScenario", scenario("Long"))).code).toBe(
      "BAD_REQUEST",
    );
  });

  it("serves a stranger who joins, and keeps no secret readable", async () => {
    const key = randomUUID();
    const { token } = await keyed(key).mutate("createInvitation", { teamId, role: "VIEWER" }, "token");
    const join = () =>
      keyed(key, {}).mutate(
        "acceptInvitation",
        { token, email: "new@example.org", password: PASSWORD },
        "teamId",
      );
    expect([await join(), await join()]).toEqual([{ teamId }, { teamId }]);
    const rows = await server.core.db.select().from(answers);
    const bodies = rows.map(({ sealed }) => Buffer.from(sealed, "base64"));
    for (const secret of [key, token, PASSWORD, "hdg_"])
      expect(JSON.stringify(rows) + bodies.join()).not.toContain(secret);
    for (const body of bodies) expect(() => gunzipSync(body.subarray(28))).toThrow();
  });
});

describe("a request that is interrupted", async () => {
  const user = await callerFor(server.core, owner.userId, { kind: "system" });
  const written = (key) => server.core.db.$count(settings, sql`${settings.value} = ${key}`);
  const attempt = (key, afterWriting, isPassing = () => false) =>
    answerOnce(server.core, user, {
      key,
      request: "write",
      isPassing,
      async perform({ db }) {
        return afterWriting(db, () =>
          db.transaction((tx) => tx.insert(settings).values({ key: randomUUID(), value: key })),
        );
      },
    });
  const whole = (_, write) => write().then(() => "whole");

  it("before its answer is stored leaves no change, so that the next try does it", async () => {
    const key = randomUUID();
    const broken = (db, write) => write().then(() => db.execute("select 1 / 0").catch(() => "broken"));
    await expect(attempt(key, broken)).rejects.toThrow();
    expect([await written(key), (await attempt(key, whole)).answer, await written(key)]).toEqual([
      0,
      "whole",
      1,
    ]);
  });

  it("by a passing failure may be tried again", async () => {
    const key = randomUUID();
    await attempt(
      key,
      async () => "no room",
      () => true,
    );
    expect((await attempt(key, whole)).answer).toBe("whole");
  });

  it("by a slow answer commits without it, and holds up only its own repeats", async () => {
    const key = randomUUID();
    let finish = () => {};
    const gate = new Promise((resolve) => {
      finish = resolve;
    });
    const slow = attempt(key, (db, write) =>
      write()
        .then(() => gate)
        .then(() => db.$count(settings, sql`${settings.value} = ${key}`)),
    );
    await expect.poll(() => written(key), { timeout: 60_000 }).toBe(1);
    const repeat = attempt(key, whole);
    await sleep(150);
    finish();
    expect([await slow, await repeat]).toEqual([
      { answer: 1, replayed: false },
      { answer: 1, replayed: true },
    ]);
  });

  it("after such a commit is not done again, and says so", async () => {
    const client = keyed();
    await client.mutate("createScenario", scenario("Lost"), "__typename");
    await server.core.db.update(answers).set({ sealed: null });
    await age("31 seconds");
    expect([(await client.refuse("createScenario", scenario("Lost"))).code, await countOf("Lost")]).toEqual([
      "ANSWER_LOST",
      1,
    ]);
    await server.core.db.delete(answers).where(isNull(answers.sealed));
  });
});

it("a key lasts 24 hours, through a restart, and is then swept", async () => {
  const client = keyed();
  const create = () => client.mutate("createScenario", scenario("Daily"));
  const made = await create();
  await keyed().mutate("createScenario", scenario("Old"));
  await age("24 hours 1 second");
  expect(await create()).not.toEqual(made);
  const again = await create();
  await server.core.db.execute(
    sql`update answers set created_at = created_at - interval '23 hours 58 minutes'`,
  );
  await server.restart();
  expect([await create(), await countOf("Daily")]).toEqual([again, 2]);
  await expect.poll(() => server.core.db.$count(answers), { timeout: 60_000 }).toBe(1);
});
