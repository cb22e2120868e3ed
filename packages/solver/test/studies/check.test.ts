import { expect, it } from "vitest";
import { InputError, LimitError } from "../../src/parameters";
import { checkStudy } from "../../src/studies";
import { toyModel } from "../toy-model";
import { formulaModel } from "./formula-model";

const sweep = (...axes) => ({ kind: "sweep", axes });
const seek = (more) => ({ kind: "seek", lever: "policy.rebate", metric: "uptake", target: 0.5, ...more });
const sensitivity = (...parameters) => ({ kind: "sensitivity", parameters });

function refusal(request, model = toyModel) {
  try {
    checkStudy(model, {}, request);
  } catch (error) {
    return error;
  }
}

it.each([
  [null, "", "A study is an object"],
  [{ kind: "survey" }, "kind", '"sweep"'],
  [seek({ targt: 1 }), "targt", "no such field"],
  [seek({ target: "high" }), "target", "expected number"],
  [seek({ lever: "rebate" }), "lever", "Did you mean policy.rebate?"],
  [seek({ lever: "fault" }), "lever", "not a number"],
  [seek({ metric: "constructor" }), "metric", "The metrics are uptake"],
  [seek({ from: -1 }), "from", "from 0 to 10,000 EUR, not -1"],
  [seek({ from: 5, to: 5 }), "to", "must end above"],
  [seek({ lever: "batches", from: 1.5 }), "from", "a whole number"],
  [seek({ changes: [{ path: "price", value: -1 }] }), "price", "not -1"],
  [seek({ from: 900, to: 1000, scanPoints: 5 }), "policy.rebate", "exceeds the price"],
  [sweep(), "axes", "Too small"],
  [sweep({ path: "price", values: [1, "2"] }), "axes.0.values.1", 'not "2"'],
  [sweep({ path: "price", values: [1, 1] }), "axes.0.values.1", "given twice"],
  [sweep({ path: "price", values: [1], steps: 3 }), "axes.0", "either"],
  [sweep({ path: "fault", values: ["nope"] }), "axes.0.values.0", 'one of "none"'],
  [sweep({ path: "extras" }), "axes.0.values", "list its values"],
  [sweep({ path: "price" }, { path: "price" }), "axes.1.path", "given twice"],
  [{ ...sweep({ path: "price" }, { path: "seed" }), settleWithin: 0.1 }, "settleWithin", "one axis"],
  [sensitivity({ path: "extras" }), "parameters.0", "give its low and high"],
  [sensitivity({ path: "price", low: 5, high: 5 }), "parameters.0.high", "must differ"],
  [sensitivity({ path: "policy.taxRelief", high: 20 }), "parameters.0.high", "from 0 to 1"],
  [{ kind: "frontier", levers: [{ path: "policy.rebate" }] }, "levers", "Too small"],
])("refuses %j at %s", (request, path, words) => {
  const error = refusal(request);
  expect(error).toBeInstanceOf(InputError);
  expect(error.issues[0]).toEqual({ path, message: expect.stringContaining(words) });
});

it("bounds the points, the work of each and of all, and their size", () => {
  const slow = formulaModel(() => 0, { estimateWork: ({ leaves }) => 10 * leaves });
  const bulky = Array(1000).fill({ path: "price", value: 800 });
  const errors = [
    refusal(sweep({ path: "price", steps: 1e12 })),
    refusal(sweep({ path: "price", steps: 101 }, { path: "seed", steps: 100 })),
    refusal(sweep({ path: "leaves", values: [1, 500] }), slow),
    refusal(sweep({ path: "grant", steps: 50 }), slow),
    refusal({ ...sweep({ path: "seed", steps: 1000 }), changes: bulky }),
  ];
  for (const error of errors) expect(error).toBeInstanceOf(LimitError);
  expect(errors.map(({ limit }) => limit)).toEqual([
    "the points of a study",
    "the points of a study",
    "the estimated work of a run",
    "the estimated work of a study",
    "the size of a study",
  ]);
});

it.each([
  seek({ from: null, direction: null, changes: [{ path: "price", value: 900 }] }),
  sweep({ path: "batches", from: 1, to: 3, steps: 9 }, { path: "benefit" }),
  sensitivity({ path: "policy.cap", low: null, high: { most: 10 } }),
  { kind: "frontier", levers: [{ path: "policy.rebate" }, { path: "policy.taxRelief" }], budget: 0 },
])("fills a $kind in as plain JSON, which it accepts unchanged", (request) => {
  const spec = checkStudy(toyModel, {}, request);
  expect(checkStudy(toyModel, {}, JSON.parse(JSON.stringify(spec)))).toStrictEqual(spec);
});
