import { expect, it } from "vitest";
import { metricOf, resolveParameters, solve } from "../../src";
import { supported } from "./supported";

/** What 1 in a year is worth at the start. Flows that run through the year count at its middle. */
const DISCOUNTS = {
  "coppice-farm": (year) => 1.0387 ** -year,
  "digester-adoption": (year) => 1.04 ** (1 - year),
  "risk-adjusted-npv": (year) => 1.0387 ** -year,
  "staged-capacity": (year) => Math.exp(-0.06 * year),
  "wind-portfolio": (year) => 1.00166 ** (5.5 - 12 * year),
};

async function discountedShare(model, values, discount) {
  const result = await solve(model, values);
  const { x, y, unit } = result.series.find(({ key }) => key === "publicCostByYear");
  expect(unit).toBe(metricOf(result, "publicCost").unit);
  expect(result.charts.map(({ overlay }) => overlay)).toContain("publicCostByYear");
  return (
    y.reduce((sum, amount, at) => sum + amount * discount(x[at]), 0) / metricOf(result, "publicCost").value
  );
}

it.each(supported)("public cost by year discounts to the public cost: $id by $method", async (each) => {
  const { id, model, values } = each;
  const given = id === "staged-capacity" ? { policy: { premium: 0 } } : {};
  const changes = Object.entries(given).map(([path, value]) => ({ path, value }));
  const share = await discountedShare(model, resolveParameters(model, values, changes), DISCOUNTS[id]);
  // The wind's seasons move a year's payments a little off its middle.
  expect(Math.abs(share - 1)).toBeLessThan(id === "wind-portfolio" ? 0.002 : 1e-10);
});

it("a premium is spread over a stage's lifetime, a last part of a year included", async () => {
  const { model, values } = supported.find(({ method }) => method === "the lattice");
  const premium = { ...values, policy: { capitalGrantShare: 0, fixedCostGrant: 0, premium: 0.2 } };
  expect(await discountedShare(model, premium, (year) => Math.exp(-0.06 * (year + 0.5)))).toBeCloseTo(1, 3);
  expect(await discountedShare(model, { ...premium, discountRate: 0, lifetime: 12.5 }, () => 1)).toBeCloseTo(
    1,
    10,
  );
});
