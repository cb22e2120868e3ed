import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { startServer } from "@hedgerow/api";
import { createLog, startWorker } from "@hedgerow/core";
import { restore } from "@hedgerow/core/backup";
import { isObject, isWithin, withoutNeutral } from "@hedgerow/parameters";
import { defaultsOf, models, schemaOf } from "@hedgerow/solver";
import { expect, it, onTestFinished } from "vitest";
import { changes, connect } from "../apps/api/test/client";
import { temporary } from "../packages/db/test/contents";

const fixtures = join(import.meta.dirname, "fixtures");
const versions = readdirSync(fixtures).flatMap((name) => name.match(/.+(?=\.backup$)/) ?? []);

/** The answer without what models have gained since, which must be at its default to go. */
function withoutAdded(value) {
  if (Array.isArray(value)) return value.map(withoutAdded);
  if (!isObject(value)) return value;
  const model = models.find((candidate) => isSameKeys(value, defaultsOf(candidate)));
  if (model) return withoutNeutral(schemaOf(model), value);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withoutAdded(part)]));
}

const isSameKeys = (one, other) => Object.keys(one).sort().join() === Object.keys(other).sort().join();

const STATE = `{ viewer { teams { scenarios { nodes {
  id name latest { number parameters }
  runs { nodes { id status stale variant { id } staleness { differences { path } } result { metrics { key value } } } }
  studies { nodes { staleness { differences { path } } } }
  variants { nodes { changes { path } differences { path } issues { path } } }
} } } } }`;

/** What a model has gained makes nothing stale, shows in no variant, clashes with no save and changes no number. */
async function expectNoTraceOfAdded(owner) {
  const scenarios = (await owner.ask(STATE)).teams.flatMap((team) => team.scenarios.nodes);
  let fresh = 0;
  for (const { id: scenarioId, latest, runs, studies, variants } of scenarios) {
    expect(latest.parameters.currency).toMatch(/^[A-Z]{3}$/);
    const differences = [...runs.nodes, ...studies.nodes].flatMap(
      ({ staleness }) => staleness?.differences ?? [],
    );
    expect(differences).not.toContainEqual({ path: "currency" });
    for (const variant of variants.nodes) {
      const unasked = variant.differences.filter(
        ({ path }) =>
          !variant.changes.some((change) => isWithin(path, change.path) || isWithin(change.path, path)),
      );
      expect(unasked).toEqual([]);
    }
    for (const run of runs.nodes.filter(({ status, stale }) => status === "SUCCEEDED" && !stale)) {
      // The comparison finds the stored result by its hash, and a new run adds what the old one lacks.
      const design = `scenarioId: "${scenarioId}", keys: ["uptake"]`;
      expect(await owner.ask(`{ metricRows(${design}) { value } }`)).toContainEqual({
        value: run.result.metrics.find(({ key }) => key === "uptake").value,
      });
      const { id } = await owner.mutate("startRun", { scenarioId, variantId: run.variant?.id }, "id");
      const { result } = await owner.finished(id, "result { metrics { key value } series { key } }");
      expect(result.series).toContainEqual({ key: "publicCostByYear" });
      for (const [at, { value }] of run.result.metrics.entries())
        expect(result.metrics[at].value ?? 0).toBeCloseTo(value ?? 0, 4);
      fresh++;
    }
    // The second save merges with a version that was stored with today's parameters.
    for (const currency of [latest.parameters.currency, "HUF"]) {
      const save = { scenarioId, baseVersion: latest.number, changes: changes({ currency }) };
      expect(await owner.mutate("saveScenario", save, "__typename")).toEqual({
        __typename: "ScenarioVersion",
      });
    }
  }
  expect(fresh).toBeGreaterThan(0);
}

/** A stored brief is the first edition at its link, downloads for Word, and can be followed by a second. */
async function expectFirstEdition(url, owner, token) {
  const fields = "edition editions { publishedAt } publishedAt sections caveats { errors } downloads { url }";
  const { downloads, ...brief } = await owner.ask(`{ brief(token: "${token}") { ${fields} } }`);
  const { publishedAt } = brief;
  expect(brief).toEqual({
    edition: 1,
    editions: [{ publishedAt }],
    publishedAt,
    sections: null,
    caveats: null,
  });
  expect((await fetch(url + downloads[0].url)).status).toBe(200);
  const { teams } = await owner.ask(
    "{ viewer { teams { scenarios { nodes { briefs { nodes { id } } } } } } }",
  );
  const [link] = teams.flatMap(({ scenarios }) => scenarios.nodes.flatMap(({ briefs }) => briefs.nodes));
  const draft = await owner.ask("query($id: ID!) { briefDraft(id: $id) { title variantIds } }", link);
  expect(draft).toEqual({ title: "Grants for poplar", variantIds: [expect.any(String)] });
}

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
  const today = await owner.send(query, variables);
  expect(today).toMatchObject(answer);
  if (version === "0.1.0") {
    expect(withoutAdded(today)).toEqual(answer);
    await expectFirstEdition(server.url, owner, variables.brief);
  }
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
  await expectNoTraceOfAdded(owner);
});
