import { normalCdf } from "@hedgerow/stochastic/statistics";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { design, fact, run, SMALL, series, sum, value } from "./run";

describe("the default site", async () => {
  const result = await run({ method: "lattice" });

  test("is worth a tenth more in two stages", () => {
    expect(value(result, "oneStageValue")).toBeCloseTo(4067.8, 1);
    expect(value(result, "twoStageValue")).toBeCloseTo(4494.0, 1);
    expect(value(result, "stagingGain")).toBeCloseTo(0.105, 3);
    expect(result.answer).toMatch(/builds 760 MW at once.*10\.5 % more/);
    expect(result.samples).toBeUndefined();
  });

  test("starts at once in two stages, and late in one", () => {
    expect(value(result, "meanWait")).toBe(0);
    const { buildProbability, firstYear } = design(result, "In one go");
    expect(buildProbability).toBeGreaterThan(0.92);
    expect(buildProbability).toBeLessThan(0.93);
    expect(firstYear).toBeCloseTo(7.6, 1);
  });

  test("has distributions that add up", () => {
    for (const [prefix, label] of [
      ["oneStage", "In one go"],
      ["twoStage", "In two stages"],
    ]) {
      const { buildProbability, capacity } = design(result, label);
      for (const key of ["FirstYear", "FirstCapacity", "TotalCapacity"]) {
        expect(sum(series(result, prefix + key))).toBeCloseTo(buildProbability, 9);
      }
      expect(series(result, `${prefix}Capacity`).at(-1)).toBeCloseTo(capacity, 9);
    }
  });

  test("has a boundary that falls from below the perpetual trigger to break-even", () => {
    const boundary = series(result, "oneStageBoundary");
    expect(boundary).toEqual(boundary.toSorted((a, b) => b - a));
    expect(boundary[0]).toBeLessThan(value(result, "perpetualTrigger"));
    expect(boundary.at(-1)).toBeCloseTo((3 * 160 + 300) / (fact(result, "gamma") * 160 ** 0.6), 1);
  });
});

test("a rate of 8 % and a lifetime of 25 years give 3,153 and 3,699", async () => {
  const result = await run({ method: "lattice", discountRate: 0.08, lifetime: 25 });
  expect(Math.abs(value(result, "oneStageValue") - 3153.0)).toBeLessThan(0.1);
  expect(Math.abs(value(result, "twoStageValue") - 3699.3)).toBeLessThan(0.1);
});

test("one size and one year to wait make a call of Black and Scholes", async () => {
  const result = await run({
    method: "lattice",
    horizon: 1,
    site: { capacityStep: 4000 },
    profit: { start: 80 },
  });
  const forward = fact(result, "gamma") * 4000 ** 0.6 * 80 * Math.exp(0.01);
  const lower = Math.log(forward / 12_300) / 0.2 - 0.1;
  const call = Math.exp(-0.06) * (forward * normalCdf(lower + 0.2) - 12_300 * normalCdf(lower));
  expect(value(result, "oneStageValue") / call).toBeCloseTo(1, 3);
  expect(value(result, "buildProbability")).toBeCloseTo(normalCdf(lower), 3);
});

// By the envelope theorem, a little more support adds to the value what it costs the state.
test.each([
  ["capitalGrantShare", 0.2],
  ["fixedCostGrant", 100],
  ["premium", 0.2],
])("the public cost of %s is its amount times the value's slope", async (lever, amount) => {
  const at = (factor) =>
    run({ ...SMALL, horizon: 6, profit: { start: 60 }, policy: { [lever]: amount * factor } });
  const slope = (value(await at(1.02), "privateValue") - value(await at(0.98), "privateValue")) / 0.04;
  expect(value(await at(1), "publicCost") / slope).toBeCloseTo(1, 2);
});

test("support, a second stage and time to wait never lower the value", async () => {
  const hundredths = (min, max) => fc.integer({ min, max }).map((count) => count / 100);
  const profits = fc.record({
    start: hundredths(2000, 20_000),
    drift: hundredths(-5, 8),
    volatility: hundredths(0, 50),
  });
  const levers = fc.constantFrom(["capitalGrantShare", 1], ["fixedCostGrant", 500], ["premium", 1]);
  await fc.assert(
    fc.asyncProperty(profits, levers, hundredths(1, 100), async (profit, [lever, most], share) => {
      const base = await run({ ...SMALL, profit });
      const supported = await run({ ...SMALL, profit, policy: { [lever]: most * share } });
      const nowOrNever = await run({ ...SMALL, profit, horizon: 0 });
      expect(value(supported, "privateValue")).toBeGreaterThanOrEqual(value(base, "privateValue"));
      expect(value(base, "twoStageValue")).toBeGreaterThanOrEqual(value(base, "oneStageValue"));
      expect(value(base, "oneStageValue")).toBeGreaterThanOrEqual(value(nowOrNever, "oneStageValue"));
    }),
    { seed: 1, numRuns: 15 },
  );
});
