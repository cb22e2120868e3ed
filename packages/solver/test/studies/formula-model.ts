import { defineModel, resolveParameters, solve } from "../../src/contract";
import { group, quantity } from "../../src/parameters";
import { checkStudy, runStudy } from "../../src/studies";

const field = (label, unit, initial, more = {}) =>
  quantity({ label, help: label, unit, min: 0, max: 1000, default: initial, ...more });

/** An exact model whose metrics are whatever `formula` makes of its parameters. A number is the uptake. */
export function formulaModel(formula, more = {}) {
  return defineModel({
    id: "formula",
    parameters: group(
      { label: "Formula", help: "Its arguments." },
      {
        grant: field("Grant", "EUR/ha", 0, { lever: true, explore: [0, 100] }),
        term: field("Term", "years", 10, { lever: true, integer: true }),
        price: field("Price", "EUR/t", 50),
        leaves: field("Leaves", "leaves", 100, { advanced: true, integer: true }),
      },
    ),
    estimateWork: () => 1,
    metrics: {
      gain: { label: "Gain", unit: "EUR", help: "" },
      uptake: { label: "Area planted", unit: "ha", help: "" },
      privateValue: { label: "Private value", unit: "EUR", help: "" },
      publicCost: { label: "Public cost", unit: "EUR", help: "" },
      meanWait: { label: "Mean wait", unit: "years", help: "" },
    },
    run(values) {
      const given = formula(values);
      const metrics = typeof given === "object" && given !== null ? given : { uptake: given };
      return { metrics: { gain: 0, uptake: 0, privateValue: 0, publicCost: 0, meanWait: null, ...metrics } };
    },
    ...more,
  });
}

/** Checks a request and runs it to its end. */
export async function study(model, request, given = {}, options = {}) {
  const parameters = resolveParameters(model, given);
  const spec = checkStudy(model, parameters, request);
  const outcome = await runStudy(model, parameters, spec, (values) => solve(model, values), options);
  return { ...outcome, spec, parameters };
}
