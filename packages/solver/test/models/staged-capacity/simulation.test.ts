import { mean, variance } from "@hedgerow/stochastic/statistics";
import { describe, expect, test } from "vitest";
import { CancelledError, createLocalContext, metricOf } from "../../../src/contract";
import { fact, run, SMALL, series, value, warned } from "./run";

function expectAgreement(simulated, exact, keys, share = 0.015) {
  for (const key of keys) {
    const { value: estimate, standardError } = metricOf(simulated, key);
    const allowed = Math.max(share * value(exact, key), 3 * standardError);
    expect(Math.abs(estimate - value(exact, key)), key).toBeLessThanOrEqual(allowed);
  }
}

const SIMULATED = { ...SMALL, method: "lsm", paths: 1000 };

describe("the default simulation", async () => {
  const [simulated, exact] = [await run(), await run({ method: "lattice" })];

  test("agrees with the lattice", () => {
    expectAgreement(simulated, exact, [
      "oneStageValue",
      "twoStageValue",
      "stagingGain",
      "uptake",
      "meanWait",
    ]);
    for (let year = 2; year <= 10; year++) {
      const ratio = series(simulated, "oneStageBoundary")[year] / series(exact, "oneStageBoundary")[year];
      expect(ratio).toBeCloseTo(1, 1);
    }
    expect(warned(simulated)).toEqual([]);
  });

  test("reports each metric as the mean of its samples", () => {
    for (const [key, sample] of Object.entries(simulated.samples.values)) {
      expect(sample).toHaveLength(10_000);
      expect(mean(sample.filter((entry) => entry !== null))).toBeCloseTo(value(simulated, key), 8);
    }
    const gain = value(simulated, "twoStageValue") / value(simulated, "oneStageValue") - 1;
    expect(value(simulated, "stagingGain")).toBeCloseTo(gain, 10);
  });
});

describe("a marginal site with all three levers", async () => {
  const policy = { capitalGrantShare: 0.1, fixedCostGrant: 50, premium: 0.05 };
  const given = { ...SMALL, horizon: 5, profit: { start: 50 }, policy };
  const exact = await run(given);

  test.each(["piecewise-linear", "quadratic", "cubic", "quintic"])(
    "agrees with the lattice on a %s basis",
    async (basis) => {
      const simulated = await run({ ...given, method: "lsm", paths: 4000, basis });
      expectAgreement(simulated, exact, ["oneStageValue", "twoStageValue", "uptake", "publicCost"]);
      expect(warned(simulated)).toContain("method");
    },
  );
});

test("the standard error matches the scatter between seeds", async () => {
  const estimates = [];
  for (let seed = 1; seed <= 30; seed++) {
    estimates.push(metricOf(await run({ ...SIMULATED, profit: { start: 60 }, seed }), "twoStageValue"));
  }
  const scatter = Math.sqrt(variance(estimates.map((estimate) => estimate.value)));
  const ratio = scatter / mean(estimates.map((estimate) => estimate.standardError));
  expect(ratio).toBeGreaterThan(0.65);
  expect(ratio).toBeLessThan(1.5);
});

test.each([
  ["lattice", 1],
  ["lsm", 1],
  ["lsm", 300],
])("without volatility, %s with %i paths finds the best of all plans", async (method, paths) => {
  const profit = { start: 90, drift: 0.03, volatility: 0 };
  const result = await run({ method, paths, profit, site: { capacityStep: 200 }, cost: { secondFixed: 30 } });
  const earnings = (year, capacity) => fact(result, "gamma") * 90 * Math.exp(0.03 * year) * capacity ** 0.6;
  const stage = (year, from, to) =>
    Math.exp(-0.06 * year) *
    (earnings(year, to) - earnings(year, from) - 3 * (to - from) - (from ? 30 : 300));
  let [oneStage, twoStage] = [0, 0];
  for (let year = 0; year <= 10; year++) {
    for (let first = 200; first <= 4000; first += 200) {
      oneStage = Math.max(oneStage, stage(year, 0, first));
      for (let later = year + 1; later <= 10; later++) {
        const total = Math.max(first, Math.min(4000, (0.2 * earnings(later, 1)) ** 2.5));
        twoStage = Math.max(twoStage, stage(year, 0, first) + stage(later, first, total));
      }
    }
  }
  expect(twoStage).toBeGreaterThan(oneStage);
  expect(value(result, "oneStageValue")).toBeCloseTo(oneStage, 6);
  expect(value(result, "twoStageValue")).toBeCloseTo(twoStage, 6);
});

test("one path gives no standard error, and a warning", async () => {
  const result = await run({ ...SIMULATED, paths: 1 });
  expect(metricOf(result, "twoStageValue").standardError).toBeUndefined();
  expect(warned(result)).toContain("paths");
});

test("variants share their paths, and a warm memo changes nothing", async () => {
  const context = createLocalContext();
  const supported = { ...SIMULATED, policy: { premium: 0.02 } };
  const [base, variant] = [await run(SIMULATED, [], context), await run(supported, [], context)];
  expect(variant).toEqual(await run(supported));
  expect(variant.samples.pairing).toBe(base.samples.pairing);
  const differences = variant.samples.values.uptake.map(
    (built, path) => built - base.samples.values.uptake[path],
  );
  expect(variance(differences)).toBeLessThan(variance(base.samples.values.uptake) / 4);
  expect((await run({ ...SIMULATED, seed: 2 })).samples.pairing).not.toBe(base.samples.pairing);
});

test.each(["lsm", "lattice"])("%s stops when cancelled midway", async (method) => {
  let done = 0;
  const context = createLocalContext({
    isCancelled: () => done > 0.3,
    onProgress: (share) => {
      done = share;
    },
  });
  await expect(run({ ...SIMULATED, method }, [], context)).rejects.toThrow(CancelledError);
  expect(done).toBeLessThan(0.5);
});
