import { createLocalContext, metricOf, resolveParameters, solve } from "../../../src/contract";
import { digesterAdoption } from "../../../src/models/digester-adoption";

export const context = createLocalContext();
export const valuesOf = (given = {}, changes = []) => resolveParameters(digesterAdoption, given, changes);
export const run = (given = {}, changes = []) => solve(digesterAdoption, valuesOf(given, changes), context);
export const value = (result, key) => metricOf(result, key).value;
export const curve = (result, key = "adoption") => result.series.find((series) => series.key === key).y;
export const fact = (result, key) => result.diagnostics.facts.find((found) => found.key === key).value;
export const warnedPaths = (result) => result.diagnostics.warnings.map(({ path }) => path);
