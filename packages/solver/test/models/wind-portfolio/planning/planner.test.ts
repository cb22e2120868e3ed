import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createLocalContext } from "../../../../src/contract";
import { safePlan } from "../../../../src/models/wind-portfolio/planning/plan";
import { makePlan } from "../../../../src/models/wind-portfolio/planning/planner";
import { poseProblem } from "../../../../src/models/wind-portfolio/planning/problem";
import { searchWithinBudget } from "../../../../src/models/wind-portfolio/planning/tight-budget";
import { searchTree } from "../../../../src/models/wind-portfolio/planning/tree-search";
import {
  bothCountries,
  factOf,
  figure,
  firstPlan,
  METHODS,
  run,
  scatteringContext,
  seriesOf,
  startOf,
  valuerFor,
  warnedPaths,
} from "../helpers";
import { bruteForce, bruteForceWithFloor } from "./brute-force";

// Every test that needs HiGHS is in this file, because compiling it takes seconds.

const GAP = 1e-6;
const shares = { meanReturn: 0.006123, volatility: 0.0414367 };

function wholeProblem(given) {
  const valuer = valuerFor(given);
  return poseProblem(valuer, startOf(valuer), "none");
}

function expectProven({ plan, bound }, optimum, below = GAP, above = 1e-8) {
  expect(plan.objective).toBeGreaterThan(optimum - below);
  expect(plan.objective).toBeLessThan(optimum + above);
  expect(bound).toBeGreaterThan(optimum - 1e-9);
  expect(bound - plan.objective).toBeLessThanOrEqual(GAP);
}

describe.each(["tree-search", "highs"])("the first plan at look-ahead 3, by %s", (method) => {
  test("has its check values in January", async () => {
    const { plan } = await firstPlan({ lookAhead: 3, startMonth: 1 }, method);
    expect(plan.objective).toBeCloseTo(0.013262203, 9);
    expect(plan.decisions[0].farms).toEqual([0, 0]);
    expect(plan.decisions[0].weights.map((weight) => weight.toFixed(3))).toEqual(["0.000", "0.638", "0.362"]);
  });

  test("has its check values in September", async () => {
    const { plan } = await firstPlan({ lookAhead: 3, startMonth: 9 }, method);
    expect(plan.objective).toBeCloseTo(0.01473016, 9);
    expect(plan.decisions[0].farms).toEqual([6, 0]);
  });
});

test("one month with one asset has the closed form of quadratic utility", async () => {
  const { plan } = await firstPlan({
    lookAhead: 1,
    countries: [],
    assets: [shares],
    investor: { riskAversion: 4 },
  });
  const [excess, spread] = [0.006123 - 0.00166, 1.5 * 0.0414367];
  expect(plan.decisions[0].weights[1]).toBeCloseTo(
    (excess * (1 - 4 * 0.00166)) / (4 * (excess ** 2 + spread ** 2)),
    7,
  );
});

describe("brute force on small trees", () => {
  const small = { assets: [shares], startMonth: 9, farms: { cap: 3 }, investor: { wealth: 4e8 } };
  test.each([
    [
      "two countries",
      { countries: [{}, { tariff: 89.4, cutProbability: 0, riskPremium: 0.00215 }], farms: { cap: 2 } },
    ],
    ["a purchase worth waiting for", { startMonth: 8, countries: [{ tariff: 89.4 }] }],
    ["too little money for the cap", { countries: [{ tariff: 92 }], investor: { wealth: 2.35e8 } }],
    ["a cap for each month", { countries: [{ tariff: 89.6 }], farms: { cap: 2, capApplies: "per-step" } }],
    ["a tariff that the spot price crosses", { countries: [{ tariff: 45, farmCost: 2.68e7 }] }],
    ["uncertain wind", { countries: [{}], spot: { volatility: 0 }, branching: { load: true } }],
    [
      "three months",
      {
        countries: [{ tariff: 89.4 }],
        lookAhead: 3,
        startMonth: 7,
        farms: { cap: 1 },
        spot: { volatility: 0 },
      },
    ],
  ])("confirms every method with %s", async (_, more) => {
    const given = { ...small, ...more };
    const optimum = bruteForce(wholeProblem(given));
    for (const method of METHODS) {
      const planned = await firstPlan(given, method);
      expectProven(planned, optimum);
      expect(planned.plan.decisions.some(({ farms }) => farms.some((count) => count > 0))).toBe(true);
    }
  });

  test.each([0, 1, 3])("confirms every method when %i of 16 leaves may fall short", async (mostShort) => {
    const base = { assets: [shares], startMonth: 9, countries: [{}], farms: { cap: 1 } };
    const given = { ...base, investor: { shortfall: { floor: 9.6e8, probability: mostShort / 16 } } };
    const onGrid = bruteForceWithFloor(wholeProblem(given), 0.96, mostShort, 300);
    expect(onGrid).toBeLessThan((await firstPlan(base)).plan.objective - 1e-4);
    // The grid can miss a constraint's edge by a step, which is worth up to 0.009 / 300.
    for (const method of METHODS) expectProven(await firstPlan(given, method), onGrid, GAP, 3e-5);
  });
});

test("both searches and HiGHS bound each other's plans, with farms already held", async () => {
  const cases = fc.record({
    tariff: fc.integer({ min: 885, max: 920 }).map((tenths) => tenths / 10),
    startMonth: fc.integer({ min: 1, max: 12 }),
    riskAversion: fc.constantFrom(0, 0.3, 1, 3, 30),
    liquid: fc.constantFrom(1.7e8, 5e8, 1e9, 3e9),
    held: fc.integer({ min: 0, max: 6 }),
    capApplies: fc.constantFrom("total", "per-step"),
    assets: fc.constantFrom("paper", "moment-matched"),
    anticipatesCuts: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ tariff, startMonth, liquid, held, capApplies, assets, ...investor }) => {
      const given = {
        countries: bothCountries({ tariff }),
        startMonth,
        investor,
        farms: { capApplies },
        branching: { assets },
      };
      const valuer = valuerFor({ ...given, solver: { method: "highs" } });
      const state = valuer.market.calm[1];
      const wealth = liquid + held * valuer.farm(1, 0, 1, [null, null]).value(state);
      const situation = {
        state,
        cuts: [null, null],
        holdings: [{ country: 1, vintage: 0, count: held }],
        liquid,
        wealth,
      };
      const onHighs = await makePlan(valuer, situation, createLocalContext());
      const searched = searchTree(onHighs.problem, GAP);
      expect(searched.bound).toBeGreaterThan(onHighs.plan.objective - 1e-9);
      expect(onHighs.bound).toBeGreaterThan(searched.plan.objective - 1e-9);
      if (onHighs.problem.farmCosts.length === 0) return;
      const nothing = { plan: safePlan(onHighs.problem), bound: Infinity };
      const branched = searchWithinBudget(onHighs.problem, nothing, GAP, () => {});
      expect(branched.bound).toBeGreaterThan(onHighs.plan.objective - 1e-8);
      expect(onHighs.bound).toBeGreaterThan(branched.plan.objective - 1e-8);
      expect(branched.bound - branched.plan.objective).toBeLessThanOrEqual(GAP);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test("where money limits the purchases, every plan is proven without HiGHS", async () => {
  const tight = { countries: bothCountries({ tariff: 92 }), farms: { capApplies: "per-step" } };
  const result = await run({ ...tight, months: 24, paths: 2 });
  expect(figure(result, "uptake")).toBeGreaterThan(12);
  expect(figure(result, "worstGap")).toBeLessThanOrEqual(GAP);
  expect(factOf(result, "plansOnHighs")).toBe(0);
  expect(result.diagnostics.method).toMatch(/no error of method/);
});

test("twin spot branches are merged only where the spot price cannot matter", async () => {
  expect((await firstPlan({})).problem.nodes).toHaveLength(1 + 4 + 16);
  expect((await firstPlan({ countries: [{ tariff: 40 }] })).problem.nodes).toHaveLength(1 + 8 + 64);
});

test("a plan stopped by the limit on work reports a gap that covers the optimum", async () => {
  const given = { countries: [], investor: { shortfall: { floor: 9.9e8, probability: 0.1 } } };
  const stopped = await firstPlan({ ...given, solver: { mostNodes: 1 } });
  const finished = await firstPlan(given);
  expect(stopped.bound - stopped.plan.objective).toBeGreaterThan(GAP);
  expect(stopped.bound).toBeGreaterThanOrEqual(finished.plan.objective);
  expect(finished.bound).toBeGreaterThanOrEqual(stopped.plan.objective);
});

describe("the shortfall limit", () => {
  const given = { months: 8, paths: 8, countries: [{ cutProbability: 0 }] };

  test("keeps every path above a floor that they would otherwise cross", async () => {
    const limitedTo = (probability) =>
      run({ ...given, investor: { shortfall: { floor: 9.7e8, probability } } });
    expect(factOf(await limitedTo(1), "pathsBelowFloor")).toBeGreaterThan(0);
    const limited = await limitedTo(0);
    expect(factOf(limited, "pathsBelowFloor")).toBe(0);
    expect(figure(limited, "worstGap")).toBeLessThanOrEqual(1e-6);
  });

  test("lowers a floor that a surprise cut has put out of reach, and says so", async () => {
    const countries = [{ tariff: 92, cutMonth: 2, cutSize: 0.5 }];
    const result = await run({
      months: 4,
      paths: 1,
      startMonth: 1,
      countries,
      investor: { shortfall: { floor: 9.5e8 } },
    });
    expect(warnedPaths(result)).toContain("investor.shortfall.floor");
    expect(seriesOf(result, "wealth")[4]).toBeGreaterThan(seriesOf(result, "wealth")[2]);
  });
});

test("the tree search and HiGHS walk the same paths", async () => {
  const given = { months: 7, paths: 1, seed: 2 };
  const [searched, onHighs] = [await run(given), await run({ ...given, solver: { method: "highs" } })];
  expect(factOf(searched, "plansOnHighs")).toBe(0);
  expect(figure(searched, "uptake")).toBeGreaterThan(0);
  expect(seriesOf(onHighs, "farms")).toEqual(seriesOf(searched, "farms"));
  expect(figure(onHighs, "privateValue") / figure(searched, "privateValue")).toBeCloseTo(1, 3);
});

test("what HiGHS solved before changes no number", async () => {
  const given = { paths: 2, months: 3, startMonth: 8, solver: { method: "highs" } };
  const together = await run(given);
  expect(figure(together, "uptake")).toBeGreaterThan(0);
  await run({ ...given, seed: 2, startMonth: 9, paths: 1 });
  expect(await run(given, scatteringContext())).toEqual(together);
});
