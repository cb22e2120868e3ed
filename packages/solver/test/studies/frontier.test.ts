import fc from "fast-check";
import { expect, it } from "vitest";
import { compareDesigns } from "../../src/comparison";
import { metricOf, resolveParameters, solve } from "../../src/contract";
import { studyTables } from "../../src/studies";
import { toyModel } from "../toy-model";
import { formulaModel, study } from "./formula-model";

const levers = ["grant", "term"].map((path) => ({ path, from: 0, to: 3, steps: 4 }));
const beats = (a, b) =>
  a.uptake >= b.uptake &&
  a.publicCost <= b.publicCost &&
  (a.uptake > b.uptake || a.publicCost < b.publicCost);

it("equals brute force, ties included", async () => {
  const small = fc.integer({ min: 0, max: 6 });
  const tables = fc.array(fc.record({ uptake: small, publicCost: small }), { minLength: 16, maxLength: 16 });
  const property = async (table, budget, uptake) => {
    const model = formulaModel(({ grant, term }) => table[4 * grant + term]);
    const { summary } = await study(model, { kind: "frontier", levers, budget, uptake });
    const unbeaten = table.map((design) => !table.some((other) => beats(other, design)));
    expect(summary.designs.map(({ onFrontier }) => onFrontier)).toEqual(unbeaten);
    const costs = table.filter((_, index) => unbeaten[index]).map(({ publicCost }) => publicCost);
    expect(summary.frontier.map(({ publicCost }) => publicCost)).toEqual([...new Set(costs)].sort());

    const affordable = table.filter((design) => design.publicCost <= budget).map((design) => design.uptake);
    const enough = table.filter((design) => design.uptake >= uptake).map((design) => design.publicCost);
    expect(summary.bestUnderBudget.design?.uptake ?? -Infinity).toBe(Math.max(...affordable));
    expect(summary.cheapestForUptake.design?.publicCost ?? Infinity).toBe(Math.min(...enough));
  };
  await fc.assert(fc.asyncProperty(tables, small, small, property), { seed: 1, numRuns: 40 });
});

it("lets no design onto the frontier by rounding, and words the answer", async () => {
  const model = formulaModel(({ grant, term }) => ({
    uptake: grant + term * 1e-15,
    publicCost: 100 * grant + term,
  }));
  const request = { kind: "frontier", levers, budget: 250, uptake: 4 };
  const { summary, spec, parameters, evaluated } = await study(model, request);
  expect(summary.sentence).toBe(
    "Of 16 designs, 4 make up the frontier. They take area planted from 0 ha for 0 EUR to 3 ha for 300 EUR. " +
      "The best within a budget of 250 EUR is grant 2 EUR/ha, term 0 years (2 ha for 200 EUR). None brings area planted to 4 ha.",
  );
  const [frontier, designs] = studyTables(model, parameters, spec, evaluated);
  expect(frontier.rows[1]).toEqual([1, 0, 1, 100]);
  expect(designs.rows).toHaveLength(16);
});

it("gives each design the changes that reproduce it", async () => {
  const { summary, parameters } = await study(toyModel, {
    kind: "frontier",
    changes: [{ path: "batches", value: 1 }],
    levers: [{ path: "policy.rebate", steps: 3 }, { path: "policy.enabled" }],
  });
  expect(summary.frontier).toHaveLength(3);
  for (const { changes, publicCost } of summary.frontier) {
    const result = await solve(toyModel, resolveParameters(toyModel, parameters, changes));
    expect(metricOf(result, "publicCost").value).toBe(publicCost);
  }
});

it("gives a simulated model the paired intervals that its whole paths would", async () => {
  const axes = [
    { path: "policy.rebate", values: [0, 300] },
    { path: "policy.enabled", values: [true] },
  ];
  const { summary, parameters, evaluated } = await study(toyModel, { kind: "frontier", levers: axes });
  const [none, rebate] = await Promise.all(
    summary.frontier.map(async ({ changes }) => {
      const values = resolveParameters(toyModel, parameters, changes);
      return { name: "", parameters: values, result: await solve(toyModel, values) };
    }),
  );
  const whole = compareDesigns(toyModel, none, [rebate]).effects[0].additionalUptake;
  const batched = summary.frontier[1].measureChange;
  expect(batched).toMatchObject({ basis: "paired", value: whole.value });
  // With 31 degrees of freedom, a standard error is itself uncertain by 13 %.
  expect(Math.abs(batched.standardError / whole.standardError - 1)).toBeLessThan(0.35);
  expect(JSON.stringify(evaluated[1]).length).toBeLessThan(1500);
});

it("follows a measure of which less is better, and keeps a design that only the method's error excludes", async () => {
  const model = formulaModel(({ grant, term }) => ({
    gain: { value: 100 - 10 * grant + [0, 1, 30, 30][term], methodError: 2 },
    publicCost: 100 * grant + term,
  }));
  const { summary } = await study(model, {
    kind: "frontier",
    levers,
    measure: "gain",
    better: "less",
    uptake: 85,
  });
  expect(summary.frontier.map(({ measure }) => measure)).toEqual([100, 90, 80, 70]);
  expect(summary.cheapestForUptake.design.at).toEqual([2, 0]);
  expect(summary.designs.filter(({ nearFrontier }) => nearFrontier).map(({ at }) => at[1])).toEqual([
    1, 1, 1, 1,
  ]);
  expect(summary.sentence).toContain("Given the error of the method, 4 other designs could belong to it.");
});
