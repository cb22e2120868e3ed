import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { resolveParameters, schemaOf } from "../../src/contract";
import { changesBetween, diffParameters } from "../../src/parameters";
import { toyModel } from "../toy-model";

const schema = schemaOf(toyModel);
const diff = (given) =>
  diffParameters(schema, resolveParameters(toyModel), resolveParameters(toyModel, given));

describe("differences", () => {
  it("come with labels and units", () => {
    expect(diff({ policy: { taxRelief: 0.07 } })).toMatchObject([
      { path: "policy.taxRelief", label: "Tax relief", lever: true, beforeText: "0 %", afterText: "7 %" },
    ]);
  });

  it("name an edited item, but take a rearranged list whole", () => {
    const paths = (...names) =>
      diff({ extras: names.map((name) => ({ name, cost: name === "wiring" ? 1 : 0 })) }).map(
        ({ path }) => path,
      );
    expect(paths("pipes", "wiring")).toEqual(["extras.1.cost"]);
    expect(paths("wiring", "pipes")).toEqual(["extras"]);
    expect(paths("wiring")).toEqual(["extras"]);
  });

  it("lead from any parameters to any others", () => {
    const amount = fc.integer({ min: 0, max: 2 });
    const parameters = fc
      .record({
        policy: fc.record({ rebate: amount, cap: fc.option(fc.record({ most: amount })) }),
        benefit: fc.oneof(fc.record({ highest: amount }), fc.record({ kind: fc.constant("fixed"), amount })),
        extras: fc.array(fc.record({ name: fc.constantFrom("a", "b"), cost: amount }), { maxLength: 3 }),
      })
      .map((given) => resolveParameters(toyModel, given));
    fc.assert(
      fc.property(parameters, parameters, (from, to) => {
        expect(resolveParameters(toyModel, from, changesBetween(schema, from, to))).toEqual(to);
      }),
      { seed: 1 },
    );
  });
});
