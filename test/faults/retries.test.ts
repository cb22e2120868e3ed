import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { describe, expect, it, onTestFinished } from "vitest";
import { connect } from "../../apps/api/test/client";
import { freshEmbeddedDatabase } from "../../apps/api/test/databases";
import { firstOwnerOf, startPostgres, startServer } from "./processes";

const FLAGS = ["--no-examples", "--no-worker"];

const postgres = await startPostgres();
const there = await startServer(postgres.env, FLAGS);
const owner = await firstOwnerOf(there);
// Storing an answer waits for a lock that the test holds.
await postgres.query(`create function wait() returns trigger language plpgsql as
      'begin perform pg_advisory_xact_lock_shared(1); return new; end';
    create trigger wait before update on answers for each row execute function wait()`);
const untilWaiting = (count) =>
  expect
    .poll(async () => (await postgres.query("select from pg_locks where not granted")).length)
    .toBe(count);

async function catchOne() {
  const here = await startServer(postgres.env, FLAGS);
  const gate = new pg.Client(postgres.url).on("error", () => {});
  await gate.connect();
  await gate.query("select pg_advisory_lock(1)");
  onTestFinished(() => here.end("SIGKILL"));
  const name = randomUUID();
  const send = ({ url }) =>
    connect(url, owner.token, { "idempotency-key": name }).mutate("createScenario", {
      teamId: owner.teamId,
      name,
      model: "gated",
    });
  const first = send(here).catch(() => "lost");
  await untilWaiting(1);
  const stored = () => postgres.query("select id from scenarios where name = $1", [name]);
  return { here, first, send, stored, open: () => gate.end() };
}

describe("a mutation with a key, caught between its change and its answer", () => {
  it("holds up its repeat on another server, which then gets the same answer", async () => {
    const { first, send, stored, open } = await catchOne();
    const repeat = send(there);
    await untilWaiting(2);
    await open();
    expect([await repeat]).toEqual(await stored());
    expect(await first).toEqual(await repeat);
  });

  it("is done once, by the other server, if its own is killed", async () => {
    const { here, first, send, stored, open } = await catchOne();
    const repeat = send(there);
    await untilWaiting(2);
    await here.end("SIGKILL");
    await open();
    expect([await first, [await repeat]]).toEqual(["lost", await stored()]);
  });

  it("is done once if the database crashes", async () => {
    const { here, first, send, stored } = await catchOne();
    await postgres.stop("SIGQUIT");
    expect(await first).toBe("lost");
    await postgres.start();
    const repeat = await send(here);
    expect([[repeat], await send(there)]).toEqual([await stored(), repeat]);
  });
});

it("a killed embedded server doubles none of the comments that were in flight, and loses none", async () => {
  const { location, drop } = freshEmbeddedDatabase();
  const env = { HEDGEROW_DATA_DIR: location.folder, HEDGEROW_BACKUPS: "0" };
  let server = await startServer(env, FLAGS);
  onTestFinished(() => server.end("SIGKILL").then(drop));
  const owner = await firstOwnerOf(server);
  const scenarioId = await owner.create();
  const bodies = Array.from({ length: 40 }, (_, index) => `Comment ${index}`);
  const send = (body) =>
    connect(server.url, owner.token, { "idempotency-key": body }).mutate("addComment", { scenarioId, body });
  const sent = bodies.map((body) => send(body).catch(() => undefined));
  await Promise.race(sent).then(() => sleep(20));
  await server.end("SIGKILL");
  const firsts = await Promise.all(sent);
  server = await startServer({ ...env, PORT: server.port }, FLAGS);
  const repeats = await Promise.all(bodies.map(send));
  expect(repeats).toEqual(firsts.map((answer, index) => answer ?? repeats[index]));
  const { comments } = await owner.ask(
    `{ scenario(id: "${scenarioId}") { comments(first: 100) { nodes { body } } } }`,
  );
  expect(comments.nodes.map(({ body }) => body).sort()).toEqual(bodies.sort());
});
