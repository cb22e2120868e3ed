import { templates } from "@hedgerow/language/templates";
import { expect, it } from "vitest";
import { checkModelText, compileModel, resolveParameters } from "../../src";
import { figures } from "./harness";

it.each(templates)(
  "each design of $slug raises uptake in its own way, and none to the full",
  async ({ text }) => {
    expect(checkModelText(text)).toEqual([]);
    const model = compileModel(text);
    const [{ parameters, variants }] = model.examples;
    const baseline = await figures(text, parameters);
    expect(baseline.investmentChance).toBeGreaterThan(0.1);
    const costs = [];
    for (const { name, changes } of variants) {
      const design = await figures(text, resolveParameters(model, parameters, changes));
      expect(design.uptake, name).toBeGreaterThan(1.1 * baseline.uptake);
      expect(design.investmentChance, name).toBeLessThan(0.95);
      costs.push((design.publicCost - baseline.publicCost) / (design.uptake - baseline.uptake));
    }
    const [best, second] = costs.sort((a, b) => a - b);
    expect(second - best).toBeGreaterThan(0.05 * Math.abs(second));
  },
);
