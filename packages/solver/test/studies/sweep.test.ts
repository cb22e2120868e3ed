import { describe, expect, it } from "vitest";
import { CancelledError, solve } from "../../src/contract";
import { checkStudy, nextPoints, runStudy, studyTables, summariseStudy } from "../../src/studies";
import { toyModel } from "../toy-model";
import { formulaModel, study } from "./formula-model";

it("matches the closed form over a grid, survives failing points and counts outcomes", async () => {
  const axes = [
    { path: "policy.rebate", from: 0, to: 1000, steps: 6 },
    { path: "fault", values: ["none", "throws"] },
  ];
  const { summary, spec, parameters, evaluated } = await study(
    toyModel,
    { kind: "sweep", axes },
    { batches: 4 },
  );
  expect(summary).toMatchObject({ finished: true, done: 12, expected: 12, failed: 7 });
  for (const { at, metrics } of summary.cells.filter(({ error }) => !error)) {
    const truth = 1 - (800 - summary.axes[0].values[at[0]]) / 1000;
    expect(Math.abs(metrics.uptake.value - truth)).toBeLessThanOrEqual(4 * metrics.uptake.standardError);
  }
  expect(new Set(summary.failures.map(({ error }) => error))).toEqual(
    new Set(["The boiler burst.", "policy.rebate: The rebate exceeds the price."]),
  );
  expect(summary.axes[1]).toMatchObject({ label: "Fault", texts: ["None", "Throws"], numeric: false });
  expect(summary.outcomes[0].values.map(({ share }) => share)).toEqual([0.4, 0.6]);
  expect(summary.sentence).toContain(
    "Market: mass market in 60 % and niche in 40 % of points. 7 of 12 points failed.",
  );

  const [points, shares] = studyTables(toyModel, parameters, spec, evaluated);
  expect(points.rows[1]).toEqual([0, "Throws", ...Array(7).fill(null), "The boiler burst."]);
  expect(points.columns).toHaveLength(10);
  expect(shares.rows).toEqual([
    ["Niche", 2, 0.4],
    ["Mass market", 3, 0.6],
  ]);
});

it("sweeps inside the branch that an earlier axis opens", async () => {
  const axes = [
    { path: "benefit.kind", values: ["fixed"] },
    { path: "benefit.amount", values: [700, 900] },
  ];
  const { summary } = await study(toyModel, { kind: "sweep", axes }, { batches: 1 });
  expect(summary.cells.map(({ metrics }) => metrics.uptake.value)).toEqual([0, 1]);
});

it("names the highest point only if it is the only one", async () => {
  const sentenceFor = async (values) => {
    const axes = [{ path: "benefit.amount", values }];
    const given = { batches: 1, benefit: { kind: "fixed" } };
    return (await study(toyModel, { kind: "sweep", axes }, given)).summary.sentence;
  };
  expect(await sentenceFor([700, 900])).toMatch(/It is highest with .* at 900/);
  expect(await sentenceFor([700, 900, 950])).toContain("2 points reach the highest.");
});

it("solves the points that share a tree one after another", () => {
  const model = formulaModel(() => 0);
  const axes = ["grant", "price", "leaves"].map((path) => ({ path, values: [1, 2] }));
  const points = nextPoints(model, {}, checkStudy(model, {}, { kind: "sweep", axes }), []);
  const order = points.map((point) => point.map(({ value }) => value).join(""));
  expect(order).toEqual(["111", "211", "121", "221", "112", "212", "122", "222"]);
});

describe("settling", () => {
  const settle = async (areas) => {
    const axes = [{ path: "leaves", values: Object.keys(areas).map(Number) }];
    const model = formulaModel(({ leaves }) => areas[leaves]);
    return (await study(model, { kind: "sweep", axes, settleWithin: 0.1 })).summary;
  };

  it("takes the first value from which the result stays close, not the first that is", async () => {
    const summary = await settle({ 1: 0, 10: 10, 50: 13, 100: 11, 200: 9.5, 500: 10 });
    expect(summary.settled).toMatchObject({ index: 3, value: 100, reference: 10 });
    expect(summary.sentence).toBe(
      "From 100 leaves on, the result for area planted stays within 10 % of the result at 500 leaves (10 ha).",
    );
  });

  it("says when only the last value agrees with itself", async () => {
    expect((await settle({ 1: 10, 10: null, 50: 10 })).sentence).toContain("Not settled");
  });
});

it("plans 10,000 points, and summarises a part of them", () => {
  const model = formulaModel(() => 0);
  const axes = ["grant", "price"].map((path) => ({ path, from: 0, to: 9.9, steps: 100 }));
  const spec = checkStudy(model, {}, { kind: "sweep", axes });
  const points = nextPoints(model, {}, spec, []);
  const half = points.slice(0, 5000).map((changes) => ({
    changes,
    metrics: { uptake: { value: changes[0].value } },
    outcomes: {},
  }));
  expect(spec.axes[0].values.slice(0, 4)).toEqual([0, 0.1, 0.2, 0.3]);
  expect(nextPoints(model, {}, spec, half)).toEqual(points.slice(5000));
  expect(summariseStudy(model, {}, spec, half)).toMatchObject({
    finished: false,
    done: 5000,
    expected: 10_000,
    sentence: expect.stringMatching(
      /^Over 5,000 points so far, the result for area planted ranges from 0 ha to 9.9 ha/,
    ),
  });
});

it("runs points side by side, stops when cancelled, and resumes without solving any twice", async () => {
  const model = formulaModel(({ grant }) => grant);
  const spec = checkStudy(model, {}, { kind: "sweep", axes: [{ path: "grant" }] });
  const [solved, stored, controller] = [[], [], new AbortController()];
  let mostAtOnce = 0;
  const evaluate = (values) => {
    mostAtOnce = Math.max(mostAtOnce, solved.push(values.grant) - stored.length);
    return solve(model, values);
  };
  const onEvaluation = (evaluation) => stored.push(evaluation) === 4 && controller.abort();
  const options = { concurrency: 3, signal: controller.signal, onEvaluation };
  await expect(runStudy(model, {}, spec, evaluate, options)).rejects.toThrow(CancelledError);
  expect(mostAtOnce).toBe(3);
  expect(stored.length).toBeLessThan(11);

  const { summary } = await runStudy(model, {}, spec, evaluate, { evaluated: stored });
  expect(solved).toEqual(spec.axes[0].values);
  expect(summary.cells.map(({ metrics }) => metrics.uptake.value)).toEqual(solved);
});
