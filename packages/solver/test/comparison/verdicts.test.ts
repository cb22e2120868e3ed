import { describe, expect, it } from "vitest";
import { compareDesigns } from "../../src/comparison";
import { resolveParameters } from "../../src/contract";
import { models } from "../../src/models";
import { formulaModel } from "../studies/formula-model";

const finer = { key: "fine", label: "Use more leaves", help: "", changes: [{ path: "leaves", value: 900 }] };
const exact = formulaModel(() => 0, { possibleUptake: () => 20 });
const onTree = formulaModel(() => 0, { finerMethod: () => finer });

/** A pair is a value and its error of method. */
function design(name, uptake, publicCost, gain = 0) {
  const metrics = Object.entries({ uptake, publicCost, gain }).map(([key, given]) =>
    Array.isArray(given) ? { key, value: given[0], methodError: given[1] } : { key, value: given },
  );
  return { name, parameters: resolveParameters(exact), result: { metrics, outcomes: [] } };
}

describe("a trifle", () => {
  it("does not win by its price", () => {
    const variants = [design("Trifle", 0.00367, 0.01), design("Real", 10, 5000)];
    const { best, effects } = compareDesigns(exact, design("Today", 0.000184, 0), variants);
    expect(best).toBe(1);
    expect(effects[0]).toMatchObject({ verdict: "too-small", rank: null, costPerUnit: null });
  });

  it.each([
    [[0.019], [null]],
    [[0.021], [1]],
    [
      [0.09, 10],
      [null, 1],
    ],
    [
      [0.11, 10],
      [2, 1],
    ],
  ])("among gains of %j leaves the ranks %j", (gains, ranks) => {
    const variants = gains.map((gain) => design(`${gain}`, gain, 100));
    expect(compareDesigns(exact, design("Today", 0, 0), variants).effects.map(({ rank }) => rank)).toEqual(
      ranks,
    );
  });

  it("is called so, without a row of zeros", () => {
    const variants = [design("A", 0.00367, 3), design("B", 0.001, 3)];
    expect(compareDesigns(exact, design("Today", 3.3e-8, 0), variants).sentence).toBe(
      "No design raises area planted by enough to matter. “A” raises area planted from almost 0 ha to 0.00367 ha, " +
        "which is too small to matter, and costs the state 3 EUR more.",
    );
  });
});

describe("the error of the method", () => {
  const today = design("Today", [5, 3], [0, 0]);

  it("hides a gain as noise does, and offers the finer method", () => {
    const { effects, best, sentence, method } = compareDesigns(onTree, today, [
      design("Floor", [9, 4], [900, 50]),
    ]);
    expect(effects[0]).toMatchObject({ verdict: "within-method-error", rank: null });
    expect(effects[0].additionalUptake).toMatchObject({ basis: "method", interval: { low: -1, high: 9 } });
    expect(best).toBeNull();
    expect(sentence).toMatch(/within the error of the method.* A finer method could change this verdict\.$/);
    expect(method).toMatchObject({ couldChangeVerdict: true, finer: { changes: finer.changes } });
  });

  it("makes rivals of prices that it cannot tell apart, and of no others", () => {
    const variants = [1000, 1200, 9000].map((cost) => design(`${cost}`, [25, 4], [cost, 100]));
    const { sentence, effects } = compareDesigns(onTree, today, variants);
    expect(effects[0].costPerUnitInterval.low).toBeCloseTo(900 / 25, 10);
    expect(effects[0].costPerUnitInterval.high).toBeCloseTo(1100 / 15, 10);
    expect(sentence).toMatch(/“1200” does about as well\. A finer method could change/);
    expect(compareDesigns(onTree, today, [variants[0], variants[2]]).method.note).toBe("");
  });

  it.each([
    [0, true],
    [9000, false],
  ])("that hides the gain of a design costing %d could change the winner: %s", (cost, expected) => {
    const variants = [design("Clear", [45, 3], [1000, 0]), design("Unclear", [5, 4], [cost, 0])];
    expect(compareDesigns(onTree, today, variants)).toMatchObject({
      best: 0,
      method: { couldChangeVerdict: expected },
    });
  });

  it("cancels where a lever changes nothing", () => {
    expect(compareDesigns(onTree, today, [{ ...today, name: "Idle" }]).effects[0].verdict).toBe("no-effect");
  });

  it("is said to be missing, and the basis is then not exact", () => {
    const { effects, sentence } = compareDesigns(onTree, today, [design("A", 15, 100)]);
    expect(effects[0].additionalCost.basis).toBe("unknown");
    expect(sentence).toMatch(/The error of the method is not known for “A”\.$/);
  });
});

it("ranks by another measure, where less is better", () => {
  const variants = [design("Grant", 9, 900, 70), design("Tax", 2, 400, 60), design("Worse", 9, 10, 120)];
  const comparison = compareDesigns(exact, design("Today", 1, 0, 100), variants, {
    measure: "gain",
    better: "less",
  });
  expect(comparison.effects.map(({ costPerUnit, rank }) => [costPerUnit, rank])).toEqual([
    [30, 2],
    [10, 1],
    [null, null],
  ]);
  expect(comparison.sentence).toMatch(
    /^“Tax” does most for the money: it lowers gain .* 10 EUR for each EUR less\.$/,
  );
  expect(() => compareDesigns(exact, variants[0], [], { measure: "gian" })).toThrow("Did you mean gain?");
});

it("does not compare designs in different currencies", () => {
  const [model] = models;
  const inCurrency = (currency) => ({
    ...design(currency, 1, 1),
    parameters: resolveParameters(model, { currency }),
  });
  expect(() => compareDesigns(model, inCurrency("EUR"), [inCurrency("PLN")])).toThrow(
    /is in PLN and .* in EUR/,
  );
  expect(compareDesigns(model, inCurrency("PLN"), []).costPerUnitUnit).toBe("PLN per ha");
});
