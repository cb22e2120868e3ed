import { describe, expect, it } from "vitest";
import { defaultsOf, resolveParameters } from "../../src/contract";
import { toyModel } from "../toy-model";

const resolve = (given, changes = {}) =>
  resolveParameters(
    toyModel,
    given,
    Object.entries(changes).map(([path, value]) => ({ path, value })),
  );

describe("resolving parameters", () => {
  it("merges objects deeply and replaces lists", () => {
    expect(resolve({ policy: { rebate: 50 }, extras: [{ name: "fan", cost: 3 }] })).toEqual({
      ...defaultsOf(toyModel),
      policy: { rebate: 50, taxRelief: 0, enabled: true, cap: null },
      extras: [{ name: "fan", cost: 3 }],
    });
  });

  it("resets a branch on a new kind, and keeps it on the same kind", () => {
    const given = { benefit: { highest: 5 } };
    expect(resolve(given, { "benefit.kind": "fixed" }).benefit).toEqual({ kind: "fixed", amount: 900 });
    expect(resolve(given, { "benefit.kind": "uniform" }).benefit).toEqual({ kind: "uniform", highest: 5 });
  });

  it("reaches into lists, and switches an optional group on", () => {
    const values = resolve({}, { "extras.1.cost": 7, "policy.cap.most": 20 });
    expect(values.extras.map((extra) => extra.cost)).toEqual([0, 7]);
    expect(values.policy.cap).toEqual({ most: 20 });
  });

  it.each([
    [{ price: -5 }, {}, "price: Price must be a number from 0 to 10,000 EUR, not -5."],
    [{}, { "policy.taxRelief": 5 }, "from 0 to 1 (from 0 to 100 %), not 5 (500 %)."],
    [{}, { batches: 1.5 }, "Batches must be a whole number"],
    [
      {},
      { "extras.0.cost": "x" },
      'extras.0.cost: Cost (pipes) must be a number from 0 to 10,000 EUR, not "x".',
    ],
    [{ extras: [{ name: "fan" }] }, {}, "extras.0.cost: Cost (fan) is missing."],
    [{}, { "policy.rebat": 1 }, "policy.rebat: Unknown parameter. Did you mean policy.rebate?"],
    [{ rebate: 1 }, {}, "rebate: Unknown parameter. Did you mean policy.rebate?"],
    [{}, { "extras.2.cost": 1 }, "extras has 2 items"],
    [{}, { "benefit.amount": 1 }, 'exists only when benefit.kind is "fixed"'],
    [{ benefit: { kind: "odd" } }, {}, 'benefit.kind: Benefit must be one of "uniform", "fixed", not "odd".'],
    [{}, { "policy.rebate": 900 }, "policy.rebate: The rebate exceeds the price."],
    [[], {}, "The parameters must be an object"],
    [{}, { "__proto__.polluted": 1 }, "Unknown parameter"],
    [{}, { "policy.constructor": 1 }, "Unknown parameter"],
    [JSON.parse('{"policy":{"__proto__":{"polluted":1}}}'), {}, "policy.__proto__: Unknown parameter"],
  ])("refuses %j with %j", (given, changes, message) => {
    expect(() => resolve(given, changes)).toThrow(message);
  });
});
