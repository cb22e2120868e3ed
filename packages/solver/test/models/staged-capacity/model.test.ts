import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createLocalContext, resolveParameters } from "../../../src/contract";
import { stagedCapacity as model } from "../../../src/models/staged-capacity";
import { reproduce } from "../../../src/models/staged-capacity/reproduce";
import { InputError } from "../../../src/parameters";
import { run, SMALL, value, warned } from "./run";

describe.each(["lsm", "lattice"])("by %s", (method) => {
  const small = { ...SMALL, method, paths: 1000 };

  test("a hopeless site is never built, and its support never paid", async () => {
    const result = await run({ ...small, profit: { start: 1 }, policy: { premium: 0.1 } });
    const figures = ["uptake", "privateValue", "publicCost", "meanWait", "stagingGain"].map((key) =>
      value(result, key),
    );
    expect(figures).toEqual([0, 0, 0, null, null]);
    expect(result.answer).toMatch(/^Nothing is built/);
    expect(warned(result)).toEqual(["policy.premium"]);
  });

  test("a rich site is filled at once, at the cost of each lever", async () => {
    const policy = { capitalGrantShare: 0.1, fixedCostGrant: 100, premium: 0.2 };
    const result = await run({ ...small, profit: { start: 1000 }, policy });
    const earnings = (0.08 * 1000 * 4000 ** 0.6 * (1 - Math.exp(-1))) / 0.05;
    const support = 1200 + 100 + 0.2 * earnings;
    expect(value(result, "publicCost")).toBeCloseTo(support, 6);
    expect(value(result, "privateValue")).toBeCloseTo(earnings - 12_300 + support, 6);
    expect(result.answer).toMatch(/builds 4,000 MW at once\. It is never extended\..*the same as/);
  });

  test("a step larger than the best capacity is pointed out", async () => {
    expect(warned(await run({ ...small, site: { capacityStep: 2000 } }))).toContain("site.capacityStep");
  });

  test("a prohibitive second stage adds nothing", async () => {
    const result = await run({ ...small, cost: { secondFixed: 1e9 } });
    expect(value(result, "stagingGain")).toBeCloseTo(0, 3);
  });

  test("a limit that is no multiple of the step can be reached", async () => {
    const result = await run({ ...small, site: { capacityLimit: 130, capacityStep: 100 } });
    expect(value(result, "uptake")).toBeCloseTo(130, 9);
  });
});

test.each([
  [{ site: { capacityStep: 1 } }, "site.capacityStep"],
  [{ paths: 200_000, horizon: 100 }, "paths"],
  [{ profit: { volatility: 1.5 }, horizon: 100 }, "profit.volatility"],
  [{ site: { scale: 1e-200 } }, "site.scale"],
  [{ site: { exponent: 1.2 } }, "site.exponent"],
])("%j is refused by name", (given, path) => {
  expect(() => resolveParameters(model, given)).toThrow(new RegExp(`^${path}: `));
});

test("the schema's corners give finite results or name a field", async () => {
  const among = fc.constantFrom;
  const corners = fc.record({
    method: among("lsm", "lattice"),
    basis: among("piecewise-linear", "quadratic", "quintic"),
    paths: among(1, 2, 250),
    horizon: among(0, 1, 3),
    discountRate: among(0, 0.01, 1),
    lifetime: among(1e-9, 20, 100),
    profit: fc.record({
      start: among(1e-9, 100, 1e9),
      drift: among(-0.5, 0, 0.01, 0.5),
      volatility: among(0, 1e-12, 0.2, 1.5),
    }),
    site: fc.record({
      scale: among(1e-9, 0.08, 1e6),
      exponent: among(0.01, 0.6, 1),
      capacityLimit: among(1e-9, 4000),
      capacityStep: among(1500, 1e9),
    }),
    cost: fc.record({
      perUnit: among(0, 3, 1e9),
      firstFixed: among(0, 300, 1e9),
      secondFixed: among(0, 300),
    }),
    policy: fc.record({
      capitalGrantShare: among(0, 1),
      fixedCostGrant: among(0, 300, 1e9),
      premium: among(0, 10),
    }),
  });
  await fc.assert(
    fc.asyncProperty(corners, async (given) => {
      // Solving throws if any number in the result is not finite.
      const result = await run(given).catch((error) =>
        error instanceof InputError ? null : Promise.reject(error),
      );
      if (!result) return;
      expect(result.answer).not.toMatch(/NaN|∞|null|undefined/);
      expect(value(result, "uptake")).toBeLessThanOrEqual(given.site.capacityLimit * (1 + 1e-9));
      expect(value(result, "publicCost")).toBeGreaterThanOrEqual(0);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("each method offers the other as its cross-check", () => {
  for (const [method, other] of [
    ["lsm", "lattice"],
    ["lattice", "lsm"],
  ]) {
    const [{ changes }] = model.crossChecks(resolveParameters(model, { method }));
    expect(resolveParameters(model, { method }, changes).method).toBe(other);
  }
});

test("a fitted price history sets drift and volatility, and keeps the index's level", () => {
  const changes = model.priceProcess.changes(
    { drift: 0.02, volatility: 0.3, last: 3 },
    resolveParameters(model),
  );
  expect(resolveParameters(model, {}, changes).profit).toEqual({ start: 100, drift: 0.02, volatility: 0.3 });
});

test("every example's variants and sweeps are valid", () => {
  for (const { parameters, variants, sweeps } of model.examples) {
    const base = resolveParameters(model, parameters);
    for (const { changes } of variants)
      expect(resolveParameters(model, parameters, changes)).not.toEqual(base);
    for (const { axes, changes = [], metrics } of sweeps) {
      const corner = axes.map(({ path, values }) => ({ path, value: values.at(-1) }));
      expect(resolveParameters(model, parameters, [...changes, ...corner])).not.toEqual(base);
      expect(Object.keys(model.metrics)).toEqual(expect.arrayContaining(metrics));
    }
  }
});

test("on the marginal site, a lump sum starts sooner and a capital grant builds more", async () => {
  const { parameters, variants } = model.examples[1];
  const coarse = { ...parameters, site: { capacityStep: 200 } };
  const [lumpSum, capitalGrant] = await Promise.all(
    variants.slice(0, 2).map(({ changes }) => run(coarse, changes)),
  );
  expect(value(lumpSum, "meanWait")).toBe(0);
  expect(value(capitalGrant, "meanWait")).toBeGreaterThan(4);
  expect(value(capitalGrant, "uptake")).toBeGreaterThan(1.1 * value(lumpSum, "uptake"));
});

test("the paper's quadratic builds earlier than is best, and its printed exponent leaves little value", async () => {
  const figures = await reproduce(createLocalContext());
  const ours = (name) => figures.find(({ figure }) => figure.includes(name)).ours;
  expect(ours("building, one stage, quadratic")).toBeLessThan(ours("building, one stage, lattice") - 1);
  expect(ours("exponent of 0.06")).toBeLessThan(5);
}, 30_000);
