import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  compileModel,
  createLocalContext,
  metricOf,
  models,
  pickModel,
  resolveParameters,
  solve,
} from "../../src";
import { compareDesigns } from "../../src/comparison";
import { SolverPool } from "../../src/pool";
import {
  addChunks,
  countChunks,
  investorTable,
  singleOf,
  solveChunk,
  withPopulation,
} from "../../src/population";
import { formulaModel } from "../studies/formula-model";
import { figure, project, row, run, uniformCost } from "./harness";

const put = compileModel(
  readFileSync(new URL("../written/fixtures/american-put.yaml", import.meta.url), "utf8"),
);
const simulatedPut = { numerics: { method: "simulation", paths: 200 } };
const builtIn = (id) => pickModel(models, id);
const near = (value) => expect.closeTo(value, 9 - Math.ceil(Math.log10(Math.abs(value) + 1)));

describe.each([
  [
    builtIn("coppice-farm"),
    { farm: { plots: [10] }, uncertainty: { leaves: 6, paths: 200 }, policy: { plantingGrant: 500 } },
    { "farm.labour": 380, horizon: 22 },
  ],
  [builtIn("digester-adoption"), {}, { discountRate: 0.05 }],
  [builtIn("wind-portfolio"), { months: 12, paths: 4 }, { "investor.wealth": 2e8 }],
  [builtIn("staged-capacity"), {}, { discountRate: 0.09 }],
  [builtIn("risk-adjusted-npv"), { policy: { plantingGrant: 900 } }, { riskAversion: 0.002 }],
  [put, simulatedPut, { spot: 40 }],
])("a population of $title", (model, given, own) => {
  it("is the weighted sum of separate runs, and one investor is the plain run", async () => {
    const [plain, other] = [await run(model, given), await run(model, given, own)];
    const investors = [row("A", "x", 3), row("B", "y", 0.5, own), row("C", "y", 2)];
    const many = await run(model, { ...given, population: { investors } });
    for (const key of ["uptake", "privateValue", "publicCost"])
      expect(figure(many, key)).toEqual(near(5 * figure(plain, key) + 0.5 * figure(other, key)));
    const budget = ({ result }) => result.series.find(({ key }) => key === "publicCostByYear").y;
    expect(budget(many)).toEqual(
      budget(plain).map((amount, at) => near(5 * amount + 0.5 * (budget(other)[at] ?? 0))),
    );
    expect(many.result.population).toEqual({ count: 5.5, rows: 3, investors: 3, solved: 2, groups: 2 });
    expect(many.result.charts.flatMap(({ series }) => series)).toContain("publicCostByYear");

    const { result: alone } = await run(model, { ...given, population: { investors: [row("A", "", 1)] } });
    const numbers = ({ metrics }) => metrics.map(({ label, help, unit, ...rest }) => rest);
    expect(numbers(alone)).toEqual(numbers(plain.result));
    expect(alone.series).toEqual(plain.result.series);
  }, 120_000);
});

it("changes nothing while it is empty", async () => {
  const model = builtIn("risk-adjusted-npv");
  const single = singleOf(model);
  expect((await run(model, {})).result).toEqual(await solve(single, resolveParameters(single)));
});

it("adds path by path, and takes the mean wait among those who invest", async () => {
  const [first, second] = [await run(put, simulatedPut), await run(put, simulatedPut, { spot: 44 })];
  const investors = [row("A", "", 2), row("B", "", 3, { spot: 44 })];
  const both = await run(put, { ...simulatedPut, population: { investors } });
  const [a, b] = [first, second].map(({ result }) => result.samples.values.privateValue);
  const sums = a.map((value, path) => 2 * value + 3 * b[path]);
  const mean = sums.reduce((sum, value) => sum + value) / sums.length;
  const variance = sums.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (sums.length - 1);
  expect(metricOf(both.result, "privateValue").standardError).toBeCloseTo(
    Math.sqrt(variance / sums.length),
    9,
  );
  const [p, q] = [2 * figure(first, "investmentChance"), 3 * figure(second, "investmentChance")];
  expect(figure(both, "meanWait")).toBeCloseTo(
    (p * figure(first, "meanWait") + q * figure(second, "meanWait")) / (p + q),
    9,
  );
  expect(figure(both, "investmentChance")).toBeCloseTo((p + q) / 5, 9);
});

it("carries the method's error, which a sample gives among many", async () => {
  const model = withPopulation({
    ...formulaModel(() => ({})),
    run: ({ price }, { skipMethodError }) => ({
      answer: "",
      metrics: new Proxy({}, { get: () => (skipMethodError ? 1 : { value: 1, methodError: price }) }),
      series: [],
      charts: [],
      diagnostics: { method: "", facts: [], warnings: [] },
    }),
  });
  for (const draws of [16, 512]) {
    const population = { investors: [row("A", "", 100)], spread: [{ ...uniformCost, path: "price" }], draws };
    const { methodError } = metricOf((await run(model, { population })).result, "uptake");
    expect(Math.abs(methodError - 50)).toBeLessThan(8);
  }
});

describe("a project worth 0.5 with a uniform cost, now or never", async () => {
  const population = { investors: [row("All", "", 1000)], spread: [uniformCost], draws: 256 };
  const [baseline, granted] = [
    await run(project, { population }),
    await run(project, { population }, { grant: 0.2 }),
  ];
  const [effect] = compareDesigns(project, baseline, [granted]).effects;
  const within = (value, expected, error) => expect(Math.abs(value - expected)).toBeLessThanOrEqual(error);

  it("has the uptake, the cost and the gain of the closed form", () => {
    within(figure(baseline, "uptake"), 500, 1000 / 256);
    within(figure(granted, "uptake"), 700, 1000 / 256);
    within(figure(granted, "publicCost"), 140, 200 / 256);
    within(figure(granted, "privateValue"), (1000 * 0.7 ** 2) / 2, 0.1);
  });

  it("has its windfall, and an interval that holds the true effect", () => {
    within(effect.windfallShare, 5 / 7, 0.005);
    const { kinds, topTenthShare } = effect.incidence;
    for (const [index, count] of [500, 200, 0, 300].entries()) within(kinds[index].count, count, 4);
    within(kinds[1].shareOfCost, 2 / 7, 0.005);
    within(topTenthShare, 1 / 7, 0.002);
    expect(effect.additionalUptake.basis).toBe("paired");
    expect(effect.additionalUptake.interval.low).toBeLessThan(200);
    expect(effect.additionalUptake.interval.high).toBeGreaterThan(200);
  });

  it("lists each investor with their draw", () => {
    const { columns, rows } = investorTable(project, granted.parameters, granted.result.investors);
    const at = (key) => columns.findIndex((column) => column.key === key);
    expect(rows).toHaveLength(256);
    expect(rows[2][0]).toBe("All, draw 3");
    for (const line of rows) expect(line[at("uptake")]).toBe(Number(line[at("parameters.cost")] < 0.7));
  });
});

it("gives intervals that hold the truth for nine rows in ten or more", async () => {
  let held = 0;
  for (let name = 0; name < 100; name++) {
    const population = { investors: [row(`${name}`, "", 1)], spread: [uniformCost], draws: 32 };
    const { value, standardError } = metricOf(
      (await run(project, { population }, { grant: 0.13 })).result,
      "uptake",
    );
    held += Number(Math.abs(value - 0.63) <= 2.365 * standardError);
  }
  expect(held).toBeGreaterThanOrEqual(90);
});

it("reckons windfall investor by investor where some are lost", async () => {
  const investors = [
    row("Keen", "a", 10, { cost: 0.3 }),
    row("Near", "b", 30, { cost: 0.6 }),
    row("Far", "c", 20, { cost: 0.65 }),
  ];
  const aim = (group) => ({ "population.targeting": [{ group, path: "grant", value: 0.2 }] });
  const [before, after] = [
    await run(project, { population: { investors } }, aim("c")),
    await run(project, { population: { investors } }, aim("b")),
  ];
  const [effect] = compareDesigns(project, before, [after]).effects;
  expect(effect.windfallShare).toBeCloseTo(10 / 40, 12);
  expect(effect.incidence.kinds.map(({ count }) => count)).toEqual([10, 30, 20, 0]);
  expect(effect.incidence.groups.map(({ shareOfCost }) => shareOfCost)).toEqual([0, 1, 0]);
});

it("gives one result in one go, in chunks and on threads", async () => {
  const model = builtIn("risk-adjusted-npv");
  const spread = [{ path: "riskAversion", distribution: "uniform", low: 0, high: 0.002 }];
  const values = resolveParameters(model, {
    policy: { plantingGrant: 700 },
    population: { spread, draws: 2100 },
  });
  const whole = await solve(model, values);
  expect(countChunks(model, values)).toBeGreaterThan(1);
  const chunks = [];
  for (let index = 0; index < countChunks(model, values); index++)
    chunks.push(JSON.parse(JSON.stringify(await solveChunk(model, values, index, createLocalContext()))));
  const json = (result) => JSON.stringify(result);
  expect(json(await addChunks(model, values, chunks))).toBe(json(whole));
  const pool = new SolverPool({ threads: 2 });
  expect(json(await pool.solve(model, values).finally(() => pool.close()))).toBe(json(whole));
}, 180_000);
