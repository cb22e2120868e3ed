import fc from "fast-check";
import { expect, test } from "vitest";
import { fact, run, value, warned } from "./run";

const closedForm = (given) => run({ method: "lattice", horizon: 0, ...given });
const SMALL_SITE = { site: { scale: 0.2, exponent: 0.3 }, discountRate: 0.08, profit: { start: 50 } };

test("the default site is filled at the trigger", async () => {
  const result = await closedForm({});
  expect(fact(result, "gamma")).toBeCloseTo(1.0114, 4);
  expect(fact(result, "beta")).toBeCloseTo(2, 12);
  expect(value(result, "perpetualTrigger")).toBeCloseTo(167.795, 3);
  expect(value(result, "perpetualCapacity")).toBe(4000);
  expect(value(result, "perpetualValue")).toBeCloseTo(4368.6, 1);
});

test("steeply falling returns leave most of the site empty", async () => {
  const result = await closedForm(SMALL_SITE);
  expect(fact(result, "beta")).toBeCloseTo(2.26556, 5);
  expect(value(result, "perpetualTrigger")).toBeCloseTo(129.47, 2);
  expect(value(result, "perpetualCapacity")).toBeCloseTo(116.005, 3);
  expect(value(result, "perpetualValue")).toBeCloseTo(59.314, 3);
});

test("it equals a search over triggers and capacities", async () => {
  const between = (min, max) => fc.integer({ min, max }).map((hundredths) => hundredths / 100);
  await fc.assert(
    fc.asyncProperty(
      between(30, 70),
      between(5, 40),
      between(2000, 20_000),
      async (exponent, volatility, start) => {
        const result = await closedForm({
          site: { exponent, capacityStep: 4000 },
          profit: { volatility, start },
        });
        const [gamma, beta] = [fact(result, "gamma"), fact(result, "beta")];
        expect((volatility ** 2 / 2) * beta * (beta - 1) + 0.01 * beta).toBeCloseTo(0.06, 12);
        let best = 0;
        for (let capacity = 4000; capacity > 20; capacity /= 1.02) {
          const earnings = gamma * capacity ** exponent;
          for (let trigger = start; trigger < 4000; trigger *= 1.01) {
            best = Math.max(best, (start / trigger) ** beta * (earnings * trigger - 3 * capacity - 300));
          }
        }
        expect(value(result, "perpetualValue") / best).toBeCloseTo(1, 2);
      },
    ),
    { seed: 1, numRuns: 12 },
  );
});

test("the lattice rises towards it as the deadline recedes, and yearly decisions keep it below", async () => {
  const shortfalls = [];
  for (const horizon of [5, 20, 50]) {
    const result = await run({ method: "lattice", horizon, site: { capacityStep: 4000 } });
    shortfalls.push(value(result, "perpetualValue") - value(result, "oneStageValue"));
  }
  expect(shortfalls[1]).toBeLessThan(shortfalls[0] / 2);
  expect(shortfalls[2]).toBeLessThan(shortfalls[1] / 2);
  expect(shortfalls[2]).toBeGreaterThan(0);
});

test("certain stagnation makes the trigger the break-even level", async () => {
  const result = await closedForm({ profit: { start: 10, drift: 0, volatility: 0 } });
  const [trigger, capacity] = [value(result, "perpetualTrigger"), value(result, "perpetualCapacity")];
  expect(fact(result, "gamma") * trigger * capacity ** 0.6).toBeCloseTo(3 * capacity + 300, 8);
  expect(value(result, "perpetualValue")).toBe(0);
});

test("a discount rate equal to the drift leaves γ its limit, and no closed form", async () => {
  const result = await closedForm({ discountRate: 0.01 });
  expect(fact(result, "gamma")).toBeCloseTo(0.08 * 20, 12);
  expect(value(result, "perpetualValue")).toBeNull();
  expect(warned(result)).toEqual(["discountRate"]);
});

test("nor is there one when the grant exceeds the fixed cost", async () => {
  const result = await closedForm({ policy: { fixedCostGrant: 301 } });
  expect(value(result, "perpetualTrigger")).toBeNull();
  expect(warned(result)).toEqual(["policy.fixedCostGrant"]);
});
