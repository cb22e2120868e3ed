import { models, pickModel, resolveParameters, solve } from "@hedgerow/solver";

const model = pickModel(models, "risk-adjusted-npv");
const parameters = resolveParameters(model);

export const run = { label: "=1+1", model, parameters, result: await solve(model, parameters) };
