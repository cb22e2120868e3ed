import { authenticate } from "@hedgerow/core/access";
import { comparisonReport } from "@hedgerow/core/comparisons";
import { getNamedType } from "graphql";
import { describe, expect, it, vi } from "vitest";
import { schema } from "../src/schema";
import { changes } from "./client";
import { startTestServer } from "./harness";
import { statementCounter } from "./statements";

const { queryLogger, count } = statementCounter();
const server = await startTestServer({
  limits: { workOfRun: 5 },
  queryLogger,
});
const owner = await server.user("owner", "Energy");
const viewer = await server.user("viewer", "Energy", "viewer");

async function create(given, variants = {}, model = "heat-pumps") {
  const { id: scenarioId } = await owner.mutate("createScenario", {
    teamId: owner.teamId,
    name: "Pumps",
    model,
    changes: changes(given),
  });
  for (const [name, own] of Object.entries(variants))
    await owner.mutate("createVariant", { scenarioId, name, changes: changes(own) });
  return scenarioId;
}
const save = (scenarioId, given) =>
  owner.mutate("saveScenario", { scenarioId, baseVersion: 1, changes: changes(given) }, "__typename");
const compare = (id, fields) =>
  viewer.ask(`query($id: ID!) { comparison(scenarioId: $id) { ${fields} } }`, { id });
async function solveAll(scenarioId) {
  const { designs } = await owner.mutate("startComparison", { scenarioId }, "designs { run { id } }");
  for (const { run } of designs) if (run) await owner.finished(run.id);
}

const FINDINGS = `findings { sentence costPerUnitUnit inputs { label cells { text } } charts { lines { colour y } }
  designs { name best effect { verdict rank windfallShare costPerUnit additionalUptake { value basis standardError } } } }`;
const rebates = { Small: { "policy.rebate": 100 }, Large: { "policy.rebate": 300 } };

describe("a comparison", () => {
  it("starts its missing runs, and agrees with the closed form", async () => {
    const id = await create({}, rebates);
    expect(await compare(id, "needsRuns findings { sentence }")).toEqual({ needsRuns: true, findings: null });
    await solveAll(id);
    const { complete, findings } = await compare(id, `complete ${FINDINGS}`);
    expect(complete).toBe(true);
    expect(findings.designs.map(({ best }) => best)).toEqual([false, true, false]);
    const { effect } = findings.designs[2];
    expect(effect).toMatchObject({
      verdict: "MORE_FOR_MORE",
      rank: 2,
      additionalUptake: { basis: "PAIRED" },
    });
    // 30 % of 4,000 households change their mind, beside 20 % who buy anyway.
    expect(effect.additionalUptake.standardError).toBeCloseTo(Math.sqrt((0.3 * 0.7) / 4000), 3);
    expect(Math.abs(effect.additionalUptake.value - 0.3)).toBeLessThan(0.025);
    expect(effect.windfallShare).toBeCloseTo(0.4, 1);
    expect(findings.charts[0].lines.map(({ colour }) => colour)).toEqual([0, 1, 2]);
    expect((await compare(await create({}, rebates), FINDINGS)).findings).toEqual(findings);

    const report = await comparisonReport(await authenticate(server.core, new Headers(viewer.headers)), {
      scenarioId: id,
    });
    expect(report.results.map(({ label }) => label)).toEqual(["Baseline", "Small", "Large"]);
    expect(report.provenance).toContainEqual(["Large: variant version", 1]);
  });

  it("says why a design has no result, and compares the rest", async () => {
    const id = await create({}, { Broken: { fault: "throws" }, Huge: { batches: 100_000 }, ...rebates });
    await save(id, { price: 200 });
    await solveAll(id);
    const { designs, findings } = await compare(
      id,
      "designs { state reason } findings { designs { index } }",
    );
    expect(designs.map(({ state }) => state)).toEqual([
      "SUCCEEDED",
      "FAILED",
      "TOO_LARGE",
      "SUCCEEDED",
      "NO_LONGER_FITS",
    ]);
    expect(designs[1].reason).toBe("The boiler burst.");
    expect(findings.designs).toEqual([{ index: 0 }, { index: 3 }]);
    expect((await owner.refuse("publishBrief", { scenarioId: id, title: "Early" })).message).toContain(
      "“Broken” has no result",
    );
  });

  it("gives flat rows in as many statements for many scenarios as for one", async () => {
    const read = async (first) => {
      const query = `query($id: ID!) { team(id: $id) { scenarios(first: ${first}) { nodes { metricRows(keys: ["uptake"]) { design value } } } } }`;
      const { scenarios } = await viewer.ask(query, { id: owner.teamId });
      const statements = await count(() => viewer.ask(query, { id: owner.teamId }));
      return { rows: scenarios.nodes.flatMap(({ metricRows }) => metricRows), statements };
    };
    const [few, many] = [await read(1), await read(3)];
    expect([few.rows.length, many.rows.length]).toEqual([5, 11]);
    expect(few.statements).toBeGreaterThan(0);
    expect(many.statements).toBeLessThanOrEqual(few.statements);
  });
});

describe("a what-if", () => {
  const query = (fields) => `query($input: WhatIfInput!) { whatIf(input: $input) { ${fields} } }`;

  it("gives a viewer what a run gives, tree included", async () => {
    const fields = "answer metrics { value } tree { id nodes(first: 5) { nodes { price action } } }";
    const scenarioId = await create({}, {}, "coppice-farm");
    const grant = { "policy.plantingGrant": 500 };
    const tried = await viewer.ask(query(fields), { input: { scenarioId, changes: changes(grant) } });
    await save(scenarioId, grant);
    const run = await owner.mutate("startRun", { scenarioId });
    expect(await owner.finished(run.id, `reused result { ${fields} }`)).toEqual({
      reused: false,
      result: tried,
    });
    expect(tried.tree.nodes.nodes).toHaveLength(5);
  });

  it("is refused by name when slow or one too many, and stops when its client leaves", async () => {
    const scenarioId = await create({ batches: 20_000 });
    const offer = await viewer.ask(
      "query($scenarioId: ID!) { scenario(id: $scenarioId) { whatIf { available } } }",
      { scenarioId },
    );
    expect(offer.whatIf.available).toBe(false);
    const send = (given) => viewer.send(query("answer"), { input: { scenarioId, changes: changes(given) } });
    expect((await send({})).errors[0].extensions.limit).toBe("the estimated work of a what-if");

    const leaving = new AbortController();
    const variables = { input: { scenarioId, changes: changes({ batches: 1, fault: "waits" }) } };
    const request = {
      method: "POST",
      signal: leaving.signal,
      body: JSON.stringify({ query: query("answer"), variables }),
    };
    const headers = { ...viewer.headers, "content-type": "application/json" };
    const held = Array.from({ length: 7 }, () => fetch(`${server.url}/graphql`, { ...request, headers }));
    expect((await (await Promise.race(held)).json()).errors[0].extensions.limit).toBe(
      "a user's what-ifs at once",
    );
    leaving.abort();
    await vi.waitFor(async () => expect((await send({ batches: 1 })).errors).toBeUndefined(), 120_000);
  });
});

describe("a brief", () => {
  it("serves strangers a frozen comparison until it is revoked", async () => {
    const scenarioId = await create({}, rebates);
    await solveAll(scenarioId);
    await owner.mutate("setParameterNote", { scenarioId, path: "price", text: "A survey." }, "path");
    const { id, token, url } = await owner.mutate(
      "publishBrief",
      { scenarioId, title: "Rebates" },
      "id token url",
    );
    expect(url).toBe(`${server.url}/brief/?token=${token}`);
    const query = `query($token: String!) { brief(token: $token) { model { engineVersion } assumptions { label text } sources { label text } ${FINDINGS} } }`;
    const brief = await server.stranger.ask(query, { token });
    expect(brief.findings).toEqual((await compare(scenarioId, FINDINGS)).findings);
    expect(brief.assumptions).toContainEqual({ label: "Price", text: "800 EUR" });
    expect(brief.sources).toEqual([{ label: "Price", text: "A survey." }]);

    await save(scenarioId, { price: 700 });
    server.core.models = server.core.models.map((model) => ({ ...model, engineVersion: 99 }));
    expect(await server.stranger.ask(query, { token })).toEqual(brief);
    expect(await owner.ask("mutation($id: ID!) { revokeBrief(id: $id) { url } }", { id })).toEqual({
      url: null,
    });
    expect(await server.stranger.refusal(query, { token })).toEqual(
      await server.stranger.refusal(query, { token: "unknown" }),
    );
  });

  it("leads to no type with an id or an email", () => {
    const reached = new Set([schema.getType("Brief")]);
    for (const type of reached)
      for (const field of Object.values(type.getFields?.() ?? {})) reached.add(getNamedType(field.type));
    const names = [...reached].map(({ name }) => name);
    expect(names).toContain("Effect");
    expect(names.filter((name) => ["ID", "User", "Team", "Result"].includes(name))).toEqual([]);
  });
});
