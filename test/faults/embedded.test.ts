import { statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  clientOf,
  createGate,
  firstOwnerOf,
  hedgerow,
  PASSWORD,
  scratch,
  signIn,
  startPostgres,
  startServer,
  succeed,
  succeededWith,
} from "./processes";
import { keepSaving } from "./saving";

// One installation's life, in order.
const folder = join(scratch, "data");
const env = { HEDGEROW_DATA_DIR: folder, HEDGEROW_DRAIN_SECONDS: "0" };
const email = "owner@example.org";
let server = await startServer(env);
let owner = await firstOwnerOf(server);

async function restart() {
  server = await startServer({ ...env, PORT: server.port });
}

const signsIn = async (email, password) => (await signIn(server, email, password)).ok;

describe("a server on the embedded database", () => {
  it("prints a link that makes the first owner, who finds no examples under --no-examples", async () => {
    const teams = [{ name: "Energy", role: "OWNER" }];
    expect(await owner.ask("{ viewer { teams { name role } } }")).toEqual({ teams });
  });

  it("refuses a second server, an admin command and a worker, with advice", async () => {
    for (const args of [["serve"], ["admin", "create-token", "--email", email]]) {
      const { code, stdout, stderr } = await hedgerow(args, env);
      expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
      expect(stderr).toContain(`is using the embedded database in ${folder}. Stop that server first.`);
    }
    expect(await hedgerow(["worker"], env)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^DATABASE_URL: A worker needs/),
    });
  });

  it("exits with 0 on SIGTERM, and leaves the folder to the admin commands", async () => {
    expect((await server.end("SIGTERM")).code).toBe(0);
    const viewer = [
      "--email",
      "viewer@example.org",
      "--password",
      PASSWORD,
      "--team",
      "Energy",
      "--role",
      "viewer",
    ];
    expect(await succeed(["admin", "create-user", ...viewer], env)).toBe(
      "Made viewer@example.org, viewer in “Energy”.\n",
    );
    await succeed(["admin", "reset-password", "--email", email, "--password", "another long password"], env);
    const printed = await succeed(["admin", "create-token", "--email", email], env);
    expect(printed).toMatch(/^hdg_\w+\n$/);

    await restart();
    owner = await clientOf(server, printed.trim());
    expect(server.output.stdout).not.toContain("token=");
    expect(await signsIn("viewer@example.org", PASSWORD)).toBe(true);
    expect(await signsIn(email, PASSWORD)).toBe(false);
    expect(await signsIn(email, "another long password")).toBe(true);
  });

  it("keeps every acknowledged save through kill -9, and completes the run after the restart", async () => {
    const gate = createGate();
    const id = await owner.run({ gate: gate.folder, rebate: 300 });
    await gate.arrival(1);
    const savers = await Promise.all([1, 2, 3].map(() => keepSaving(owner, 0)));
    await Promise.all(savers.map((saver) => saver.untilMore(5)));
    await server.end("SIGKILL");
    await Promise.all(savers.map((saver) => saver.stop()));

    await restart();
    for (const saver of savers) await saver.expectNoneLost();
    gate.open();
    expect(await owner.outcome(id)).toEqual(succeededWith(0.3));
    expect(gate.arrivals()).toHaveLength(2);
  });

  it("is backed up as it runs, and its work carries on in PostgreSQL", async () => {
    const gate = createGate();
    const running = await owner.run({ gate: gate.folder, rebate: 400 });
    const queued = await owner.run({ gate: gate.folder, rebate: 500 });
    await gate.arrival(1);
    const saver = await keepSaving(owner);
    await saver.untilMore(1);
    const file = join(scratch, "live.backup");
    expect(await succeed(["backup", file], env)).toMatch(/1 team, 2 users, 7 scenarios and 3 runs/);
    await saver.untilMore(1).then(saver.stop);
    expect([file, join(folder, "lock")].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o700]);
    expect((await server.end("SIGTERM")).code).toBe(0);

    const postgres = await startPostgres();
    expect(await succeed(["restore", file], postgres.env)).toContain("Unfinished work carries on");
    gate.open();
    const moved = await clientOf(await startServer(postgres.env), owner.token);
    expect(await moved.outcome(running)).toEqual(succeededWith(0.4));
    expect(await moved.outcome(queued)).toEqual(succeededWith(0.5));
  });
});
