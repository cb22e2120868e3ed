import { compileModel, metricOf, resolveParameters, solve } from "../../src";

/** Worth 0.5, now or never. With a cost that is uniform on 0 to 1, every figure has a closed form. */
export const project = compileModel(`format: 1
title: Now or never
question: Is it built?
currency: EUR
uptakeUnit: projects
years: 1
discountRate: 0
parameters:
  cost: { label: Cost, unit: EUR, default: 0.4, min: 0, max: 10 }
  size: { label: Size, unit: factor, default: 1, min: 0, max: 10 }
  grant: { label: Grant, unit: EUR, default: 0, min: 0, max: 1, lever: true }
states:
  open: {}
  built: {}
moves:
  build: { from: open, to: built, when: year == 0, cash: (0.5 - cost) / size, support: grant, uptake: 1 }
`);

export const uniformCost = { path: "cost", distribution: "uniform", low: 0, high: 1 };

export const set = (settings) => Object.entries(settings).map(([path, value]) => ({ path, value }));

export const row = (name, group, count, settings = {}) => ({ name, group, count, changes: set(settings) });

export async function run(model, given, settings = {}, name = "Design") {
  const parameters = resolveParameters(model, given, set(settings));
  return { name, parameters, result: await solve(model, parameters) };
}

export const figure = ({ result }, key) => metricOf(result, key).value;
