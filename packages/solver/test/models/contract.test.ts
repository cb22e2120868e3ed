import { describe, expect, it } from "vitest";
import {
  defaultsOf,
  listParameters,
  models,
  refuseTooMuchWork,
  resolveParameters,
  schemaOf,
} from "../../src";

describe.each(models)("$id keeps the contract", (model) => {
  const parameters = listParameters(schemaOf(model), defaultsOf(model));

  it("has valid defaults, with a label and help for each, and a lever", () => {
    expect(resolveParameters(model)).toEqual(defaultsOf(model));
    expect(parameters.filter(({ schema }) => !schema.title || !schema.description)).toEqual([]);
    expect(new Set(parameters.map(({ label }) => label)).size).toBe(parameters.length);
    expect(parameters.some(({ schema }) => schema.lever)).toBe(true);
  });

  it("has examples whose variants are valid, affordable and all different", () => {
    expect(model.examples.length).toBeGreaterThan(0);
    for (const { parameters: given, variants } of model.examples) {
      const designs = [[], ...variants.map(({ changes }) => changes)].map((changes) =>
        resolveParameters(model, given, changes),
      );
      for (const design of designs) refuseTooMuchWork(model, design);
      expect(new Set(designs.map((design) => JSON.stringify(design))).size).toBe(designs.length);
    }
  });
});
