import { once } from "node:events";
import { createLog, openCore, startWorker } from "@hedgerow/core";
import { runChunks } from "@hedgerow/db/schema";
import { pickModel, resolveParameters, solve } from "@hedgerow/solver";
import { afterEach, describe, expect, it, vi } from "vitest";
import { changes } from "./client";
import { startTestServer } from "./harness";
import { served } from "./population-worker";

const solver = { models: served, worker: new URL("population-worker.ts", import.meta.url) };
const server = await startTestServer({ solver, threads: 1 });
const ada = await server.user("ada", "Energy");
const model = pickModel(served, "heat-pumps");
afterEach(() => vi.restoreAllMocks());

const row = (name, group, count, own) => ({ name, group, count, changes: changes(own) });

/** A pump is worth 900 to everybody, so a household buys exactly if its price less the rebate is at most that. */
const STREET = [
  row("Flat 9", "town", 10, { price: 800 }),
  row("Flat 10", "town", 20, { price: 1000 }),
  row("Cottage", "country", 30, { price: 1100 }),
  row("Manor", "country", 40, { price: 2000 }),
];

async function create(investors, user = ada) {
  const parameters = { batches: 1, benefit: { kind: "fixed" }, population: { investors } };
  const input = { teamId: user.teamId, name: "Street", model: model.id, parameters };
  return { scenarioId: (await user.mutate("createScenario", input)).id, parameters };
}

const start = async (input, user = ada) => (await user.mutate("startRun", input)).id;
const fetchText = async (path) => (await fetch(server.url + path, { headers: ada.headers })).text();
const latestOf = async (id) =>
  (await ada.ask("query($id: ID!) { scenario(id: $id) { latest { number parameters } } }", { id })).latest;

describe("a population's results", async () => {
  const { scenarioId } = await create(STREET);
  const rebate = { scenarioId, name: "Rebate", changes: changes({ "policy.rebate": 250 }) };
  const variantId = (await ada.mutate("createVariant", rebate)).id;
  await ada.finished(await start({ scenarioId }));
  const runId = await start({ scenarioId, variantId });
  await ada.finished(runId);
  const ofRun = (fields) => ada.ask(`query($id: ID!) { run(id: $id) { ${fields} } }`, { id: runId });
  const cellsOf = (page) => page.nodes.map(({ cells }) => cells);

  it("are totals, with a table by group", async () => {
    const { result } = await ofRun(`result {
      population { count rows investors solved groups }
      metrics { key value }
      tables(keys: ["groups"]) { rows(sortBy: "group") { nodes { cells } } }
    }`);
    expect(result.population).toEqual({ count: 100, rows: 4, investors: 4, solved: 4, groups: 2 });
    expect(result.metrics).toContainEqual({ key: "uptake", value: 60 });
    expect(result.metrics).toContainEqual({ key: "publicCost", value: 60 * 250 });
    expect(cellsOf(result.tables[0].rows)).toEqual([
      ["country", 70, 30, 30, 7500, 30 * 50, 0.5],
      ["town", 30, 30, 30, 7500, 10 * 350 + 20 * 150, 0.5],
    ]);
  });

  it("sort, page and filter by investor", async () => {
    const names = async (filter, page) => {
      const { investors } = await ofRun(
        `investors${filter} { rows(${page}) { nodes { cells } pageInfo { endCursor } } }`,
      );
      return [cellsOf(investors.rows).map(([name]) => name), investors.rows.pageInfo.endCursor];
    };
    const [first, cursor] = await names("", 'first: 3, sortBy: "gain", descending: true');
    expect(first).toEqual(["Flat 9", "Flat 10", "Cottage"]);
    expect((await names("", `after: "${cursor}", sortBy: "gain", descending: true`))[0]).toEqual(["Manor"]);
    expect((await names("", 'sortBy: "name"'))[0]).toEqual(["Cottage", "Flat 9", "Flat 10", "Manor"]);
    expect((await names('(group: "country", search: "MAN")', "first: 9"))[0]).toEqual(["Manor"]);
    await expect(names("", 'sortBy: "size"')).rejects.toThrow(
      /no column \\"size\\". The columns are name, group/,
    );
  });

  it("download by investor and by group", async () => {
    const { downloads } = await ofRun("downloads { format url }");
    const file = (wanted) => fetchText(downloads.find(({ format }) => format === wanted).url);
    expect(await file("investors")).toContain("Cottage,country,30,1,1,250,50");
    expect(await file("investors-groups")).toContain("country,70,30,30,7500,1500,0.5");
    expect(await file("investors-xlsx")).toMatch(/^PK/);
  });

  it("say in a comparison who is moved, and who gets the money", async () => {
    const { findings } = await ada.ask(
      `query($scenarioId: ID!) { comparison(scenarioId: $scenarioId) { findings { designs { effect {
        windfallShare warnings
        incidence { topTenthShare kinds { kind count cost } groups { group shareOfCost windfallShare } }
      } } } } }`,
      { scenarioId },
    );
    expect(findings.designs[1].effect).toEqual({
      windfallShare: 10 / 60,
      warnings: [],
      incidence: {
        topTenthShare: 10 / 60,
        kinds: [
          { kind: "ANYWAY", count: 10, cost: 2500 },
          { kind: "MOVED", count: 50, cost: 12_500 },
          { kind: "LOST", count: 0, cost: 0 },
          { kind: "NEVER", count: 40, cost: 0 },
        ],
        groups: [
          { group: "town", shareOfCost: 0.5, windfallShare: 10 / 30 },
          { group: "country", shareOfCost: 0.5, windfallShare: 0 },
        ],
      },
    });
  });

  it("give a supply curve, with the cost of paying each what they need", async () => {
    const { id } = await ada.mutate("startSupply", {
      scenarioId,
      lever: "policy.rebate",
      from: 0,
      to: 300,
      steps: 3,
    });
    for await (const _ of ada.subscribe("subscription($id: ID!) { studyUpdated(id: $id) { id } }", { id }));
    const { kind, supply } = await ada.ask(
      "query($id: ID!) { study(id: $id) { kind supply { levels { level uptake moved uniformCost neededCost } } } }",
      { id },
    );
    expect(kind).toBe("SUPPLY");
    expect(supply.levels).toEqual([
      { level: 0, uptake: 10, moved: 0, uniformCost: 0, neededCost: 0 },
      { level: 150, uptake: 30, moved: 20, uniformCost: 4500, neededCost: expect.closeTo(20 * 100, -1) },
      {
        level: 300,
        uptake: 60,
        moved: 50,
        uniformCost: 18_000,
        neededCost: expect.closeTo(20 * 100 + 30 * 200, -1),
      },
    ]);
  });
});

it("names an investor who cannot be solved, and gives no total", async () => {
  const { scenarioId } = await create([...STREET, row("Mill", "", 1, { fault: "throws" })]);
  const run = await ada.finished(
    await start({ scenarioId }),
    "status error result { answer } investors { key }",
  );
  expect(run).toMatchObject({ status: "FAILED", result: null, investors: null });
  expect(run.error).toMatch(/^“Mill”.* cannot be solved.*The boiler burst/);
});

describe("a large population", () => {
  const many = (cheapest) =>
    Array.from({ length: 4200 }, (_, at) =>
      row(`Home ${at}`, `Ward ${at % 3}`, 1 + (at % 7) / 3, { price: cheapest + at / 7 }),
    );
  const FIGURES = `status error result { metrics { key value standardError } tables(keys: ["groups"]) { rows { nodes { cells } } } }`;

  async function expectSolvedAsOne({ status, error, result }, parameters) {
    expect([status, error]).toEqual(["SUCCEEDED", null]);
    const whole = await solve(model, resolveParameters(model, parameters));
    expect(result.metrics).toEqual(
      whole.metrics.map(({ key, value, standardError = null }) => ({ key, value, standardError })),
    );
    expect(result.tables[0].rows.nodes.map(({ cells }) => cells)).toEqual(
      whole.tables.find(({ key }) => key === "groups").rows,
    );
    expect(await server.core.db.$count(runChunks)).toBe(0);
  }

  /** Lets `before` see, and hold up, each chunk that a pool is about to solve. */
  function beforeChunks({ pool }, before) {
    const solveChunk = pool.solveChunk.bind(pool);
    vi.spyOn(pool, "solveChunk").mockImplementation(async (...request) => {
      await before(request[2], request[3].signal);
      return solveChunk(...request);
    });
  }

  it("resumes after a cancellation, and solves only what is left", async () => {
    const { scenarioId, parameters } = await create(many(600));
    const begun = [];
    beforeChunks(server.core, (index, signal) => begun.push(index) === 3 && once(signal, "abort"));
    const id = await start({ scenarioId });
    await vi.waitUntil(() => begun.length === 3, { timeout: 100_000 });
    const state = await ada.ask("query($id: ID!) { run(id: $id) { status progress stage } }", { id });
    expect(state).toEqual({
      status: "RUNNING",
      progress: 2 / 3,
      stage: "Solving investors: 2 of 3 parts done",
    });

    await ada.ask("mutation($id: ID!) { cancelRun(id: $id) { id } }", { id });
    const again = await ada.ask("mutation($id: ID!) { retryRun(id: $id) { id } }", { id });
    await expectSolvedAsOne(await ada.finished(again.id, FIGURES), parameters);
    expect(begun).toEqual([0, 1, 2, 2]);
  });

  it("spreads over workers, whose number and order change no digit", async () => {
    // Only PostgreSQL can be opened twice.
    const { location } = server;
    const other = location.url
      ? await openCore({ location, publicUrl: server.url, log: createLog("error"), solver, threads: 1 })
      : server.core;
    try {
      // The first chunk ends last, which it can do only if another worker takes the rest.
      const holdFirst = (index) =>
        index === 0 &&
        vi.waitUntil(async () => (await server.core.db.$count(runChunks)) === 2, { timeout: 100_000 });
      for (const core of new Set([server.core, other])) beforeChunks(core, holdFirst);
      await startWorker(other);
      const { scenarioId, parameters } = await create(many(500));
      await expectSolvedAsOne(await ada.finished(await start({ scenarioId }), FIGURES), parameters);
    } finally {
      if (other !== server.core) await other.close();
    }
  });
}, 240_000);

describe("two edits of one table", () => {
  const save = (scenarioId, byPath) =>
    ada.mutate(
      "saveScenario",
      { scenarioId, baseVersion: 1, changes: changes(byPath) },
      "... on ScenarioVersion { number } ... on EditConflict { conflicts { path } }",
    );

  it("merge row by row, and the history says which rows differ", async () => {
    const { scenarioId } = await create(STREET);
    const barn = row("Barn", "country", 5, {});
    await save(scenarioId, { "population.investors": STREET.slice(1) });
    await save(scenarioId, { "population.investors.2.count": 31, price: 700 });
    expect(await save(scenarioId, { "population.investors": [...STREET, barn] })).toEqual({ number: 4 });
    const { parameters } = await latestOf(scenarioId);
    expect(parameters.price).toBe(700);
    expect(parameters.population.investors).toEqual([
      STREET[1],
      { ...STREET[2], count: 31 },
      STREET[3],
      barn,
    ]);
    const { diff } = await ada.ask("query($id: ID!) { scenario(id: $id) { diff(from: 1) { afterText } } }", {
      id: scenarioId,
    });
    expect(diff.at(-1).afterText).toContain("Barn added, Flat 9 removed, Cottage changed");
  });

  it("clash where one changes a row that the other removed", async () => {
    const { scenarioId } = await create(STREET);
    await save(scenarioId, { "population.investors": STREET.slice(1) });
    expect(await save(scenarioId, { "population.investors.0.count": 11 })).toEqual({
      conflicts: [{ path: "population.investors" }],
    });
  });
});

describe("a file of investors", async () => {
  const { id: scenarioId } = await ada.mutate("createScenario", {
    teamId: ada.teamId,
    name: "Farms",
    model: "coppice-farm",
  });
  const text = "name;group;count;Discount rate;farm.labour\nUpland;small;120;4,5 %;380\nValley;large;45;3 %;";
  const rows = [
    row("Upland", "small", 120, { discountRate: 0.045, "farm.labour": 380 }),
    row("Valley", "large", 45, { discountRate: 0.03 }),
  ];
  const preview = (file) =>
    ada.ask(
      "query($input: PreviewPopulationInput!) { previewPopulation(input: $input) { investors proposal { issues { message } } } }",
      { input: { scenarioId, file } },
    );

  it("stores nothing with a bad cell, which it names", async () => {
    const file = { text: text.replace("380", "many") };
    expect(await ada.refuse("applyPopulation", { scenarioId, baseVersion: 1, file })).toMatchObject({
      code: "BAD_USER_INPUT",
      row: 2,
    });
    expect((await latestOf(scenarioId)).number).toBe(1);
  });

  it("is previewed, saved, and downloaded in a form that reads back", async () => {
    expect(await preview({ text })).toEqual({ investors: rows, proposal: { issues: [] } });
    await ada.mutate("applyPopulation", { scenarioId, baseVersion: 1, file: { text } }, "__typename");
    expect((await latestOf(scenarioId)).parameters.population.investors).toEqual(rows);
    const { populationDownloads } = await ada.ask(
      "query($id: ID!) { scenario(id: $id) { populationDownloads { format url } } }",
      { id: scenarioId },
    );
    expect(populationDownloads).toHaveLength(2);
    for (const { format, url } of populationDownloads) {
      const bytes = await (await fetch(server.url + url, { headers: ada.headers })).arrayBuffer();
      const file = { name: `farms.${format}`, base64: Buffer.from(bytes).toString("base64") };
      expect((await preview(file)).investors).toEqual(rows);
    }
  });
});
