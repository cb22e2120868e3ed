import { createLocalContext, metricOf, resolveParameters, solve } from "../../../src/contract";
import { windPortfolio } from "../../../src/models/wind-portfolio";
import { Valuer } from "../../../src/models/wind-portfolio/market/farm";
import { Market } from "../../../src/models/wind-portfolio/market/market";
import { FRANCE, GERMANY } from "../../../src/models/wind-portfolio/parameters";
import { makePlan } from "../../../src/models/wind-portfolio/planning/planner";
import { Portfolio } from "../../../src/models/wind-portfolio/portfolio";

export const resolve = (given = {}, changes = []) => resolveParameters(windPortfolio, given, changes);
export const run = (given = {}, context = undefined) => solve(windPortfolio, resolve(given), context);
export const figure = (result, key) => metricOf(result, key).value;
export const seriesOf = (result, key) => result.series.find((series) => series.key === key).y;
export const factOf = (result, key) => result.diagnostics.facts.find((fact) => fact.key === key).value;
export const warnedPaths = (result) => result.diagnostics.warnings.map(({ path }) => path);

export const bothCountries = (changes) => [GERMANY, FRANCE].map((country) => ({ ...country, ...changes }));

export const valuerFor = (given, changes = []) => new Valuer(new Market(resolve(given, changes)));

export const startOf = (valuer) => new Portfolio(valuer).situation();

export function firstPlan(given, method = "tree-search") {
  const valuer = valuerFor(given, [{ path: "solver.method", value: method }]);
  return makePlan(valuer, startOf(valuer), createLocalContext());
}

export const METHODS = ["tree-search", "highs", "unreduced"];

/** Solves as other threads might: every path alone, cloned, and the last one first. */
export const scatteringContext = () => ({
  ...createLocalContext(),
  async spread(part, inputs) {
    const outputs = [];
    for (const { values, first, count } of inputs.toReversed())
      for (let path = first + count - 1; path >= first; path--) {
        const input = structuredClone({ values, first: path, count: 1 });
        outputs.unshift(structuredClone(await part.run(input, createLocalContext())));
      }
    return outputs;
  },
});
