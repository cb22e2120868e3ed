import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CancelledError, createLocalContext } from "../../../src/contract";
import { GERMANY } from "../../../src/models/wind-portfolio/parameters";
import { bothCountries, factOf, figure, firstPlan, run, scatteringContext, seriesOf } from "./helpers";

/** The default seed's first path happens to meet a cut in its first month. This one's first paths meet none. */
const UNCUT_SEED = 2;

/** Nothing is random, and one farm is bought at once. */
const certain = {
  paths: 1,
  months: 24,
  startMonth: 1,
  assets: [],
  spot: { volatility: 0, trend: 0 },
  farms: { cap: 1 },
};

/** The accounts of that farm, written out month by month, with the expected tariff as a function. */
function accounts(tariffIn) {
  let [bank, value, publicCost, rate, index] = [1e9 - 80e6, 0, 0, 0, 1];
  for (let month = 1; month <= 360; month++) {
    rate += 0.7572 * (0.0009679 - rate);
    index *= Math.exp(rate);
    const output = 36_000 * (0.2097 + GERMANY.load.seasons[month % 12]);
    const price = month <= 240 ? tariffIn(month) : 41.6986;
    const cash = output * price - 177_000 * index;
    if (month <= 24) bank = bank * 1.00166 + cash;
    else value += cash / 1.0038 ** (month - 24);
    publicCost += (output * (price - 41.6986)) / 1.00166 ** month;
  }
  return { wealth: bank + value, publicCost };
}

describe("one farm in a certain world", () => {
  test.each([
    ["no cut", { cutProbability: 0 }, false, () => 100],
    ["a cut in month 10", { cutMonth: 10, cutSize: 0.2 }, false, (month) => (month < 10 ? 100 : 80)],
    ["a certain random cut", { cutProbability: 1, cutSize: 0.2 }, false, () => 80],
    ["a grandfathered cut", { cutMonth: 10, cutSize: 0.2 }, true, () => 100],
  ])("has the wealth and public cost of its accounts with %s", async (_, cut, grandfathering, tariffIn) => {
    const result = await run({
      ...certain,
      countries: [{ tariff: 100, ...cut }],
      policy: { grandfathering },
    });
    const { wealth, publicCost } = accounts(tariffIn);
    expect(figure(result, "uptake")).toBe(1);
    expect(figure(result, "meanWait")).toBe(0);
    expect(figure(result, "privateValue")).toBeCloseTo(wealth, 2);
    expect(figure(result, "publicCost")).toBeCloseTo(publicCost, 2);
    expect(figure(result, "annualReturn")).toBeCloseTo(Math.sqrt(wealth / 1e9) - 1, 10);
  });

  test("counts cuts beyond the horizon in the public cost, though the investor ignores them", async () => {
    const result = await run({
      ...certain,
      seed: UNCUT_SEED,
      countries: [{ tariff: 100, cutSize: 0.2, cutProbability: 0.001 }],
    });
    expect(factOf(result, "pathsWithCut")).toBe(0);
    expect(figure(result, "privateValue")).toBeCloseTo(accounts(() => 100).wealth, 2);
    const expected = accounts((month) => 80 + 20 * 0.999 ** Math.max(month - 24, 0));
    expect(figure(result, "publicCost")).toBeCloseTo(expected.publicCost, 2);
  });
});

test("a risk-neutral investor without farms earns the best asset's mean", async () => {
  const result = await run({
    paths: 400,
    months: 6,
    lookAhead: 1,
    countries: [],
    investor: { riskAversion: 0 },
  });
  const { value, standardError } = result.metrics.find(({ key }) => key === "privateValue");
  expect(Math.abs(value - 1e9 * 1.006123 ** 6)).toBeLessThan(3 * standardError);
  const spread = Math.sqrt((1.006123 ** 2 + 2.25 * 1.717e-3) ** 6 - 1.006123 ** 12);
  expect(figure(result, "terminalWealthSd") / 1e9 / spread).toBeCloseTo(1, 1);
  expect(figure(result, "meanWait")).toBeNull();
  expect(figure(result, "publicCost")).toBe(0);
});

test("random cuts come as often as their chance says", async () => {
  const result = await run({
    paths: 300,
    months: 5,
    farms: { allowed: false },
    lookAhead: 1,
    assets: [],
    countries: [{ cutProbability: 0.1 }],
  });
  expect(Math.abs(factOf(result, "pathsWithCut") - (1 - 0.9 ** 5))).toBeLessThan(3 * Math.sqrt(0.25 / 300));
  expect(seriesOf(result, "wealthWithCut")[0]).toBe(1e9);
});

describe("policy", () => {
  const farmsWith = async (country, more = {}) => {
    const given = {
      months: 12,
      paths: 4,
      seed: UNCUT_SEED,
      countries: bothCountries(country),
      investor: { anticipatesCuts: true },
    };
    return figure(await run({ ...given, ...more }), "uptake");
  };

  test("larger anticipated cuts deter, and grandfathering undoes that", async () => {
    expect(await farmsWith({ tariff: 91 })).toBe(10);
    const some = await farmsWith({ tariff: 91, cutSize: 0.17 });
    expect(some).toBeGreaterThan(0);
    expect(some).toBeLessThan(10);
    expect(await farmsWith({ tariff: 91, cutSize: 0.2 })).toBe(0);
    expect(await farmsWith({ tariff: 91, cutSize: 0.2 }, { policy: { grandfathering: true } })).toBe(10);
  });

  test("a dated cut deters only if it is anticipated", async () => {
    const cut = { tariff: 91, cutMonth: 100 };
    expect(await farmsWith(cut)).toBe(0);
    expect(await farmsWith(cut, { investor: { anticipatesCuts: false } })).toBe(10);
  });

  test("a higher tariff never lowers a farm's value, nor a larger cut raises it", async () => {
    const terms = fc.record({
      tariff: fc.integer({ min: 0, max: 150 }),
      cutSize: fc.constantFrom(0, 0.2, 0.9),
    });
    const valueWith = async (country) =>
      figure(
        await run({ months: 1, paths: 1, countries: [country], investor: { anticipatesCuts: true } }),
        "farmValue",
      );
    await fc.assert(
      fc.asyncProperty(terms, async ({ tariff, cutSize }) => {
        const value = await valueWith({ tariff, cutSize });
        expect(await valueWith({ tariff: tariff + 1, cutSize })).toBeGreaterThanOrEqual(value - 1e-6);
        expect(await valueWith({ tariff, cutSize: cutSize + 0.1 })).toBeLessThanOrEqual(value + 1e-6);
      }),
      { seed: 1, numRuns: 8 },
    );
  });

  test("variants meet the same luck", async () => {
    const given = { months: 12, paths: 5 };
    const unprofitable = await run({ ...given, countries: [{ tariff: 40 }], branching: { load: true } });
    const without = await run({ ...given, farms: { allowed: false } });
    expect(unprofitable.samples.pairing).toBe(without.samples.pairing);
    without.samples.values.privateValue.forEach((wealth, path) => {
      expect(unprofitable.samples.values.privateValue[path] / wealth).toBeCloseTo(1, 5);
    });
  });

  test("a cap for each month lets more be built than a total cap", async () => {
    const given = { months: 4, paths: 1, lookAhead: 1, countries: [{ tariff: 100, cutProbability: 0 }] };
    expect(seriesOf(await run({ ...given, farms: { cap: 2 } }), "farms")).toEqual([2, 2, 2, 2, 2]);
    expect(seriesOf(await run({ ...given, farms: { cap: 2, capApplies: "per-step" } }), "farms")).toEqual([
      2, 4, 6, 8, 8,
    ]);
  });
});

describe("replanning", () => {
  test("a plan followed to its end gives the wealth of one of its leaves", async () => {
    const given = {
      months: 2,
      replanEvery: 2,
      startMonth: 8,
      paths: 20,
      countries: [{ cutProbability: 0, tariff: 89.5 }],
      branching: { load: true, inflation: true },
    };
    const { plan, problem } = await firstPlan(given);
    const leaves = problem.nodes
      .filter(({ depth }) => depth === 2)
      .map(({ index }) => 1e9 * plan.wealth[index]);
    const result = await run(given);
    expect(factOf(result, "plans")).toBe(20);
    expect(figure(result, "meanWait")).toBeCloseTo(1 / 12, 12);
    for (const wealth of result.samples.values.privateValue)
      expect(Math.min(...leaves.map((leaf) => Math.abs(leaf - wealth)))).toBeLessThan(0.01);
  });

  test("the last plan is cut short at the horizon", async () => {
    expect(factOf(await run({ months: 7, lookAhead: 3, replanEvery: 3, paths: 1 }), "plans")).toBe(3);
  });
});

test("a path depends only on the parameters and its number", async () => {
  const countries = bothCountries({ tariff: 104, cutProbability: 0.05 });
  const given = { paths: 12, months: 18, countries, investor: { anticipatesCuts: true } };
  const together = await run(given);
  expect(figure(together, "uptake")).toBeGreaterThan(0);
  expect(await run(given, scatteringContext())).toEqual(together);
});

test("a run stops within a path when it is cancelled", async () => {
  let asked = 0;
  const context = createLocalContext({ isCancelled: () => ++asked > 10 });
  await expect(run({ paths: 1 }, context)).rejects.toThrow(CancelledError);
});
