import { execFileSync } from "node:child_process";
import { readdirSync, rmSync, statfsSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import {
  createGate,
  firstOwnerOf,
  PASSWORD,
  scratch,
  signIn,
  startServer,
  succeed,
  succeededWith,
} from "./processes";

// The reserve is all but 512 MB of the disk, so that a file of 1 GB fills it as far as the server can tell.
const { bavail, bsize } = statfsSync(scratch);
const folder = join(scratch, "data");
const env = {
  HEDGEROW_DATA_DIR: folder,
  HEDGEROW_LIMIT_DISK_RESERVE: String(Math.floor((bavail * bsize) / 2 ** 20) - 512),
  HEDGEROW_DRAIN_SECONDS: "0",
};
const filler = join(scratch, "filler");
const fill = () => execFileSync("fallocate", ["--length", "1GiB", filler]);

let server = await startServer(env, ["--no-examples"]);
const owner = await firstOwnerOf(server);
const health = async () => (await fetch(`${server.url}/health`)).json();

it("backs itself up where it says, and then touches no file while it is idle", async () => {
  const [, backups] = await server.printed(/backs up daily to (.+), and keeps the last 5/);
  await expect.poll(() => server.output.stderr).toContain("A backup was written");
  const [name] = readdirSync(backups);
  expect(await succeed(["restore", "--check", join(backups, name)], env)).toContain(
    "is whole: 1 team, 1 user",
  );

  const files = () =>
    readdirSync(folder, { recursive: true }).map((path) => {
      const { size, mtimeMs } = statSync(join(folder, path));
      return `${path} ${size} ${mtimeMs}`;
    });
  const before = files();
  await sleep(7000);
  expect(files()).toEqual(before);
});

it("refuses changes on a nearly full disk, serves reads, and recovers when there is room", async () => {
  const [gate, scenarioId] = [createGate(), await owner.create()];
  const id = await owner.run({ gate: gate.folder, rebate: 300 });
  await gate.arrival(1);
  const reason = expect.stringMatching(/^The server's disk is nearly full: \d+ MB is free/);

  fill();
  gate.open();
  const save = await owner.send(
    'mutation($id: ID!) { saveScenario(input: { scenarioId: $id, baseVersion: 1, changes: [{ path: "rebate", value: 5 }] }) { __typename } }',
    { id: scenarioId },
  );
  expect(save.errors).toMatchObject([{ message: reason, extensions: { code: "DISK_FULL" } }]);
  expect(await health()).toEqual({ status: "disk full", reason });
  expect(await owner.ask("{ serverStatus { readOnly reason } }")).toEqual({ readOnly: true, reason });
  expect((await signIn(server, "owner@example.org", PASSWORD)).status).toBe(200);
  expect((await owner.read(id)).status).toBe("RUNNING");
  await expect.poll(() => server.output.stderr).toContain("nearly full");

  rmSync(filler);
  expect(await owner.outcome(id)).toEqual(succeededWith(0.3));
  expect(gate.arrivals()).toHaveLength(1);
  expect(await health()).toEqual({ status: "ok" });
  expect(await owner.save(scenarioId, 1, { rebate: 5 })).toEqual({ __typename: "ScenarioVersion" });
});

it("stops and starts on a nearly full disk", async () => {
  fill();
  expect((await server.end("SIGTERM")).code).toBe(0);
  server = await startServer({ ...env, PORT: server.port });
  expect((await health()).status).toBe("disk full");
  expect(await owner.ask("{ viewer { email } }")).toEqual({ email: "owner@example.org" });
});

it("exits with the cause if its log cannot be written all the same, and has lost nothing", async () => {
  rmSync(filler);
  const scenarioId = await owner.create();
  execFileSync("prlimit", ["--pid", String(server.pid), "--fsize=0"]);
  await expect(owner.save(scenarioId, 1, { rebate: 5 })).rejects.toThrow();
  expect(await server.ended).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("could not write to log file"),
  });

  server = await startServer({ ...env, PORT: server.port });
  expect(await owner.save(scenarioId, 1, { rebate: 5 })).toEqual({ __typename: "ScenarioVersion" });
});
