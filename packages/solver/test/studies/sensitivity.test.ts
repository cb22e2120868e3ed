import { expect, it } from "vitest";
import { checkStudy, studyTables, summariseStudy } from "../../src/studies";
import { toyModel } from "../toy-model";
import { formulaModel, study } from "./formula-model";

const over = (...paths) => ({ kind: "sensitivity", parameters: paths.map((path) => ({ path })) });

it("orders the bars of a linear model by slope times range", async () => {
  const model = formulaModel(({ grant, term, price }) => 200 + grant / 4 + term - 2 * price);
  const { summary, spec, parameters, evaluated } = await study(
    model,
    over("leaves", "term", "grant", "price"),
  );
  expect(summary.bars.map(({ path, low, high, swing }) => [path, low.change, high.change, swing])).toEqual([
    ["price", 20, -20, 40],
    ["grant", 0, 5, 5],
    ["term", -2, 2, 4],
    ["leaves", 0, 0, 0],
  ]);
  // The grant's low end is the base.
  expect(summary).toMatchObject({ base: 110, done: 8 });
  expect(summary.sentence).toBe(
    "Price matters most: going from 40 EUR/t to 60 EUR/t lowers area planted from 130 ha to 90 ha. Next come grant and term.",
  );
  const [{ columns, rows }] = studyTables(model, parameters, spec, evaluated);
  expect(rows[0]).toEqual(["Price", "price", "40 EUR/t", "50 EUR/t", "60 EUR/t", 130, 110, 90, 40, null]);
  expect(columns).toHaveLength(10);
  for (let count = 0; count < 8; count++)
    expect(summariseStudy(model, parameters, spec, evaluated.slice(0, count)).sentence).toContain("so far");
});

it("measures a response that peaks at the base from the base", async () => {
  const { summary } = await study(
    formulaModel(({ price }) => 100 - Math.abs(price - 50)),
    over("price"),
  );
  expect(summary.bars[0].swing).toBe(10);
  expect(summary.sentence).toBe(
    "Price: going from 40 EUR/t to 50 EUR/t raises area planted from 90 ha to 100 ha.",
  );
});

it("keeps the other end of a bar whose point fails", async () => {
  const request = { kind: "sensitivity", parameters: [{ path: "policy.rebate", low: 100, high: 900 }] };
  const { summary } = await study(toyModel, request);
  expect(summary.bars[0].high).toMatchObject({ value: null, error: expect.stringContaining("exceeds") });
  expect(summary.bars[0].swing).toBeCloseTo(0.1, 1);
});

it("chooses ends that the model accepts, for numbers, flags and kinds", () => {
  const given = { policy: { rebate: 750, taxRelief: 0.9 }, batches: 1 };
  const paths = ["policy.rebate", "policy.taxRelief", "price", "batches", "policy.enabled", "benefit.kind"];
  expect(checkStudy(toyModel, given, over(...paths)).parameters.map(({ low, high }) => [low, high])).toEqual([
    [600, 787.5],
    [0.72, 1],
    [760, 960],
    [1, 2],
    [false, true],
    ["uniform", "fixed"],
  ]);
});

it("varies the levers against uptake unless told otherwise", () => {
  expect(checkStudy(toyModel, {}, { kind: "sensitivity" })).toEqual({
    kind: "sensitivity",
    metric: "uptake",
    parameters: [
      { path: "policy.rebate", low: 0, high: 160 },
      { path: "policy.taxRelief", low: 0, high: 0.2 },
    ],
  });
});
