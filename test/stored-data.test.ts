import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { startServer } from "@hedgerow/api";
import { createLog, startWorker } from "@hedgerow/core";
import { restore } from "@hedgerow/core/backup";
import { expect, it, onTestFinished } from "vitest";
import { connect } from "../apps/api/test/client";
import { temporary } from "../packages/db/test/contents";

const fixtures = join(import.meta.dirname, "fixtures");
const versions = readdirSync(fixtures).flatMap((name) => name.match(/.+(?=\.backup$)/) ?? []);

it.each(versions)("opens what %s stored, and takes up its unfinished work", async (version) => {
  const stem = join(fixtures, version);
  const { account, token, unfinished, query, variables, answer } = JSON.parse(
    readFileSync(`${stem}.json`, "utf8"),
  );
  const [location, log] = [await temporary(), createLog("error")];
  await restore(location, `${stem}.backup`, log);
  const address = { host: "127.0.0.1", port: 0, webFolder: fixtures };
  const server = await startServer({ ...address, location, log, examples: false, worker: false, threads: 1 });
  onTestFinished(server.close);

  const owner = connect(server.url, token);
  expect(await owner.send(query, variables)).toEqual(answer);
  const signIn = await fetch(`${server.url}/api/auth/sign-in/email`, {
    method: "POST",
    headers: { "content-type": "application/json", origin: server.url },
    body: JSON.stringify(account),
  });
  expect(signIn.status).toBe(200);

  await startWorker(server.core);
  for (const [kind, id] of Object.entries(unfinished)) {
    const fields = "status error staleness { engineVersion }";
    const read = () => owner.ask(`query($id: ID!) { ${kind}(id: $id) { ${fields} } }`, { id });
    await expect
      .poll(async () => (await read()).status, { timeout: 120_000, interval: 250 })
      .toMatch(/SUCCEEDED|FAILED/);
    const { staleness, ...ending } = await read();
    // Work is pinned to its engine, and says so once that has gone.
    expect(ending).toEqual(
      staleness?.engineVersion
        ? { status: "FAILED", error: expect.stringContaining("engine changed") }
        : { status: "SUCCEEDED", error: null },
    );
  }
});
