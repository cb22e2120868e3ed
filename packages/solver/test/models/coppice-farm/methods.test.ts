import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveParameters } from "../../../src";
import { coppiceFarm } from "../../../src/models/coppice-farm";
import { solveByDynamicProgramme } from "../../../src/models/coppice-farm/solving/dynamic-programme";
import { poseProblem } from "../../../src/models/coppice-farm/solving/problem";
import { screenPlots } from "../../../src/models/coppice-farm/solving/screening";
import { solveBySearch } from "../../../src/models/coppice-farm/solving/search";
import { hasCbc, solveWithCbc } from "../../programme/cbc";
import trees from "./fixtures/farm-trees.json";
import { certain, context, run } from "./harness";

for (const method of ["dp", "milp"])
  test.each(trees)(`${method} gives the exact answer for $name`, async ({ parameters, expected }) => {
    const { figures, seriesOf } = await run({ ...parameters, method });
    expect(figures.farmNpv).toBeCloseTo(expected.farmNpv, 2);
    expect(figures.noCoppiceNpv).toBeCloseTo(expected.noCoppiceNpv, 2);
    expect(seriesOf("firstPlanting").y).toEqual(
      expected.firstPlanting.map((chance) => expect.closeTo(chance, 9)),
    );
  });

const whole = (min, max) => fc.integer({ min, max });
const lever = (max) => fc.oneof(fc.constant(0), whole(1, max));
const farms = fc.record({
  seed: whole(0, 999),
  horizon: whole(4, 11),
  uncertainty: fc.record({ kind: fc.constant("tree"), paths: fc.constant(40), leaves: whole(1, 7) }),
  price: fc.record({
    multiplier: fc.constantFrom(0.8, 1.2, 1.6, 2.5),
    volatility: fc.constantFrom(0.2, 0.5),
  }),
  farm: fc.record({ plots: fc.array(whole(2, 25), { minLength: 1, maxLength: 4 }) }),
  coppice: fc.record({
    labour: fc.constantFrom(0, 2, 12),
    lastPlantingYear: whole(1, 4),
    minInterval: whole(1, 3),
    maxInterval: whole(3, 5),
    maxAge: whole(3, 9),
    plantingCost: whole(0, 2000),
  }),
  policy: fc.record({
    efaShare: fc.constantFrom(0, 0.05, 0.4),
    efaWeight: fc.constantFrom(0, 0.3, 1),
    plantingGrant: lever(1500),
    annualPayment: lever(400),
    reconversionGrant: lever(2000),
    priceFloor: lever(90),
  }),
});

test("the screened and plain dynamic programmes and HiGHS agree on random farms, and the accounts add up", async () => {
  let planting = 0;
  await fc.assert(
    fc.asyncProperty(farms, async (given) => {
      const problem = await poseProblem(resolveParameters(coppiceFarm, given), context);
      const plain = solveByDynamicProgramme(problem, () => {});
      const [dp, milp] = [await run({ ...given, method: "dp" }), await run({ ...given, method: "milp" })];
      expect(milp.figures.nowOrNeverGain).toBeCloseTo(dp.figures.nowOrNeverGain, 2);
      for (const { figures, seriesOf } of [dp, milp]) {
        expect(figures.gain).toBeCloseTo(plain.gain, 2);
        const crops = [537.15, 460.64, -50].flatMap((margin, crop) =>
          seriesOf(`cropArea${crop + 1}`).y.map((area, date) => (margin * area) / 1.0387 ** (date + 1)),
        );
        expect(crops.reduce((sum, value) => sum + value, figures.coppiceCashFlowNpv)).toBeCloseTo(
          figures.farmNpv,
          2,
        );
        const { x, y } = seriesOf("plantedArea");
        expect(x.reduce((sum, area, at) => sum + area * y[at], 0)).toBeCloseTo(figures.uptake, 6);
      }
      if (dp.figures.uptake > 0) planting++;
    }),
    { seed: 2, numRuns: 40 },
  );
  expect(planting).toBeGreaterThan(15);
});

test("screening node by node changes nothing, on trees and on grids where plots come into play late", async () => {
  const uncertainties = fc.oneof(
    fc.record({ kind: fc.constant("tree"), paths: fc.constant(300), leaves: whole(10, 60) }),
    fc.record({ kind: fc.constant("grid"), points: fc.constantFrom(7, 15) }),
  );
  let uneven = 0;
  await fc.assert(
    fc.asyncProperty(farms, uncertainties, async (given, uncertainty) => {
      const problem = await poseProblem(resolveParameters(coppiceFarm, { ...given, uncertainty }), context);
      const { gain } = solveByDynamicProgramme(problem, () => {});
      const { figures } = await run({ ...given, uncertainty, method: "dp" });
      expect(figures.gain).toBeCloseTo(gain, 5);
      if (new Set(screenPlots(problem, () => {}).flat()).size > 1) uneven++;
    }),
    { seed: 3, numRuns: 160 },
  );
  expect(uneven).toBeGreaterThan(15);
});

test("every lever is paid in its own year, as worked by hand", async () => {
  const policy = { plantingGrant: 3000, annualPayment: 100, reconversionGrant: 1500, priceFloor: 60 };
  const { figures, tree } = await run({
    ...certain([50, 50, 40]),
    discountRate: 0.1,
    farm: { plots: [10] },
    policy,
  });
  const tonnes = 10 * 3.962 * 2.651;
  const support = 30_000 / 1.1 + 1000 / 1.1 ** 2 + (1000 + 15_000 + 20 * tonnes) / 1.1 ** 3;
  const market = -28_750 / 1.1 + ((40 - 10.67) * tonnes - 66.75 - 2721.3 - 14_000) / 1.1 ** 3;
  expect(figures.publicCost).toBeCloseTo(support, 6);
  expect(figures.coppiceCashFlowNpv).toBeCloseTo(support + market, 6);
  expect(figures.setAsideDisplaced).toBeCloseTo((2 * 3) / 3, 6);
  expect(tree.decisions.map(({ action }) => action)).toEqual(["plant", "grow", "reconvert"]);
});

test("an area that leaves no feasible crop plan is not chosen", async () => {
  const given = {
    ...certain(Array(8).fill(500)),
    farm: { plots: [40, 60] },
    policy: { efaWeight: 0 },
    coppice: { lastPlantingYear: 1 },
  };
  for (const method of ["dp", "milp"]) {
    const { figures, diagnostics } = await run({ ...given, method });
    expect(figures.uptake).toBe(60);
    expect(diagnostics.warnings).toContainEqual({
      path: "farm.plots",
      message: expect.stringContaining("100 ha"),
    });
  }
});

test("auto searches among many promising plots, and agrees with HiGHS", async () => {
  const given = { ...certain(Array(24).fill(150)), farm: { plots: [5, 6, 7, 8, 9, 10] } };
  const { figures, diagnostics } = await run(given);
  expect(diagnostics.method).toMatch(/^Search/);
  expect(figures.uptake).toBeCloseTo(45, 9);
  expect(figures.gain).toBeCloseTo((await run({ ...given, method: "milp" })).figures.gain, 2);
});

test("the search finds the dynamic programme's optimum, and its bound holds when it is cut short", async () => {
  const uncertainties = fc.oneof(
    fc.record({ kind: fc.constant("tree"), paths: fc.constant(200), leaves: whole(1, 30) }),
    fc.record({ kind: fc.constant("grid"), points: fc.constantFrom(7, 11) }),
  );
  let cutShort = 0;
  await fc.assert(
    fc.asyncProperty(farms, uncertainties, async (given, uncertainty) => {
      const problem = await poseProblem(resolveParameters(coppiceFarm, { ...given, uncertainty }), context);
      const { gain } = solveByDynamicProgramme(problem, () => {});
      const whole = solveBySearch(problem, { gaps: [0, 0], work: 1e7 }, context, () => {});
      expect(whole.search.gap).toBe(0);
      expect(whole.gain).toBeCloseTo(gain, 3);
      const short = solveBySearch(problem, { gaps: [0, 0], work: 1 }, context, () => {});
      expect(short.gain).toBeLessThan(gain + 1e-3);
      expect(short.gain + short.search.gap).toBeGreaterThan(gain - 1e-3);
      if (short.gain < gain - 1) cutShort++;
    }),
    { seed: 4, numRuns: 80 },
  );
  expect(cutShort).toBeGreaterThan(3);
});

test("on a grid, the search gives every figure of the dynamic programme", async () => {
  const given = { uncertainty: { kind: "grid", points: 21 }, policy: { plantingGrant: 1000 } };
  const [found, listed] = [await run(given), await run({ ...given, method: "dp" })];
  expect(found.diagnostics.method).toMatch(/^Search/);
  for (const [key, value] of Object.entries(listed.figures))
    expect(Math.abs(found.figures[key] - value), key).toBeLessThan(1e-4 * Math.max(1, value));
});

test.skipIf(!hasCbc)("cbc reaches the farm's value from the MPS file", async () => {
  const { parameters, expected } = trees[2];
  const mps = await coppiceFarm.files[0].write(resolveParameters(coppiceFarm, parameters), context);
  expect(-solveWithCbc(mps)).toBeCloseTo(expected.farmNpv, 2);
});
