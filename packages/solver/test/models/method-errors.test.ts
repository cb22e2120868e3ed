import { expect, it } from "vitest";
import { createLocalContext, holdsSince, metricOf, models, resolveParameters, solve } from "../../src";
import { measureCase, STUDIES } from "./coverage";
import { supported } from "./supported";

const [farm, , wind] = models;
const quick = createLocalContext({ skipMethodError: true });

it.each(Object.keys(STUDIES))("the errors of %s cover the distance from a far finer solve", async (id) => {
  const rows = await measureCase(id, 0);
  expect(rows.some(({ real }) => real > 0)).toBe(true);
  expect(rows.filter(({ isCovered }) => !isCovered)).toEqual([]);
});

it("a tree's error shows that it misjudges a price floor, and its finer method mends that", async () => {
  const values = resolveParameters(farm, { policy: { priceFloor: 50 } });
  const onTree = await solve(farm, values);
  const onGrid = await solve(farm, resolveParameters(farm, values, farm.finerMethod(values).changes), quick);
  expect([onTree, onGrid].map((result) => Math.round(metricOf(result, "uptake").value))).toEqual([10, 20]);
  for (const { key, value, methodError } of onTree.metrics)
    expect(Math.abs(value - metricOf(onGrid, key).value), key).toBeLessThanOrEqual(methodError + 1e-9);
  expect(onGrid.metrics.filter(({ methodError }) => methodError !== undefined)).toEqual([]);
});

it("a given tree is exact, and a cautious farm too large for a grid says that its error is missing", async () => {
  const { values } = supported.find(({ method }) => method === "a given tree");
  expect(new Set((await solve(farm, values)).metrics.map(({ methodError }) => methodError))).toEqual(
    new Set([0]),
  );
  expect(farm.finerMethod(values)).toBeUndefined();

  const large = {
    farm: { plots: [5, 6, 7, 8, 9, 10] },
    price: { multiplier: 0.3 },
    uncertainty: { paths: 50, leaves: 2 },
  };
  const neutral = await solve(farm, resolveParameters(farm, large));
  expect(metricOf(neutral, "uptake").methodError).toBeGreaterThanOrEqual(0);
  const cautious = {
    ...large,
    farm: { plots: [5, 6, 7, 8, 9] },
    price: { reversion: 0.02 },
    riskAversion: 1e-5,
    uncertainty: { paths: 50, leaves: 1 },
  };
  const result = await solve(farm, resolveParameters(farm, cautious));
  expect(metricOf(result, "uptake").methodError).toBeUndefined();
  expect(result.diagnostics.warnings.at(-1).message).toMatch(/error was not measured/);
});

it("a wind farm's value with a tail of one node is as far from the exact one as its error says", async () => {
  const given = { months: 1, paths: 1, startMonth: 1 };
  const rough = metricOf(
    await solve(wind, resolveParameters(wind, { ...given, tail: "1-node" })),
    "farmValue",
  );
  expect(rough.methodError).toBeGreaterThan(0);
  expect(rough.methodError).toBeCloseTo(Math.abs(rough.value - 79_743_207), -1);
});

it.each(supported)(
  "$id by $method names changes that it accepts, and is outdated only on a grid",
  ({ model, values, method }) => {
    for (const changes of [model.startingChanges, model.finerMethod?.(values)?.changes])
      expect(() =>
        resolveParameters(model, changes === model.startingChanges ? {} : values, changes),
      ).not.toThrow();
    expect(holdsSince(model, values, 1)).toBe(method !== "a grid");
  },
);
