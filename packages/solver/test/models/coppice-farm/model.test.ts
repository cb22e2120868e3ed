import fc from "fast-check";
import { expect, test } from "vitest";
import { CancelledError, createLocalContext, InputError, resolveParameters, solve } from "../../../src";
import { coppiceFarm } from "../../../src/models/coppice-farm";
import { reproduce } from "../../../src/models/coppice-farm/reproduce";
import { withPopulation } from "../../../src/population";
import { certain, context, run } from "./harness";

const grid = { uncertainty: { kind: "grid", points: 61 } };
const small = { horizon: 12, uncertainty: { kind: "tree", paths: 200, leaves: 6 } };

function expectNear(value, expected) {
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(Math.max(0.002 * expected, 0.5));
}

test("the paper's full case gains what the grid does, and decides at every node", async () => {
  const { figures, tree, tables, answer } = await run();
  expectNear(figures.gain, 20_843);
  expectNear((await run({ policy: { efaWeight: 1 } })).figures.gain, 28_842);
  expect(figures).toMatchObject({ uptake: 10, meanWait: 0, valueOfWaiting: 0, publicCost: 0 });
  expect(answer).toMatch(/plants 10 ha of coppice in year 1/);
  expect(tree.nodes.filter(({ year }) => year === 24)).toHaveLength(100);
  expect(tree.decisions).toHaveLength(tree.nodes.length);
  const margins = tables.find(({ key }) => key === "cropPlans").rows.map((row) => row.at(-1));
  expect(margins.slice(0, 3)).toEqual(
    [47_125.24, 46_169.29, 42_972].map((margin) => expect.closeTo(margin, 1)),
  );
});

test("the paper's Table 4 is reproduced", async () => {
  const printed = (await reproduce(context)).filter(({ where }) => where === "Table 4");
  expect(printed).toHaveLength(20);
  // The paper prices each column's yield as printed, so its costs carry that rounding.
  let roundedOff = 0;
  for (const { unit, paper, ours } of printed) {
    if (unit === "t/ha") roundedOff = ours - paper;
    const error = unit === "t/ha" ? roundedOff : ours - 10.67 * roundedOff - paper;
    expect(Math.abs(error)).toBeLessThan(0.01);
  }
});

test.each([
  [0, 0, 9027],
  [0.3, 1000, 31_686],
])("on the grid, weight %d and grant %d gain %d", async (efaWeight, plantingGrant, gain) => {
  expectNear((await run({ ...grid, policy: { efaWeight, plantingGrant } })).figures.gain, gain);
});

test.each([
  [0, 0, 1, 0, 0],
  [0.3, 0, 776, 3.3, 0],
  [1, 0, 6002, 9.6, 0],
  [0.3, 500, 3336, 8.1, 3603],
  [0.3, 1000, 7489, 9.9, 8913],
])("the weak market with weight %d and grant %d", async (efaWeight, plantingGrant, gain, uptake, cost) => {
  const { parameters } = coppiceFarm.examples[0];
  const { figures, tree, seriesOf } = await run({ ...parameters, policy: { efaWeight, plantingGrant } });
  expectNear(figures.gain, gain);
  expectNear(figures.publicCost, cost);
  expect(figures.uptake).toBeCloseTo(uptake, 1);
  expect(tree).toBeUndefined();
  const { y } = seriesOf("npvDistribution");
  expect(Math.abs(y.reduce((sum, value) => sum + value) / y.length - figures.farmNpv)).toBeLessThan(1000);
});

test.each([{ plantingGrant: 500 }, { priceFloor: 25 }, { annualPayment: 30 }])(
  "with %o, uptake and cost on the default grid are within 0.2 % of those on a far finer one",
  async (policy) => {
    const weak = { policy, price: { multiplier: 0.75 }, farm: { plots: [10] } };
    const { figures } = await run({ ...weak, ...grid });
    const finer = (await run({ ...weak, uncertainty: { kind: "grid", points: 150 } })).figures;
    for (const key of ["uptake", "publicCost"])
      expect(Math.abs(figures[key] / finer[key] - 1)).toBeLessThan(0.002);
  },
);

test("a tree that keeps the spread has the process's mean and standard deviation in every year", async () => {
  const { seriesOf } = await run({ ...small, uncertainty: { ...small.uncertainty, keepSpread: true } });
  for (const moment of ["Mean", "Spread"])
    expect(seriesOf(`price${moment}`).y).toEqual(
      seriesOf(`process${moment}`).y.map((y) => expect.closeTo(y, 8)),
    );
});

test("without volatility, tree and grid agree", async () => {
  const price = { volatility: 0, start: 70 };
  const onTree = await run({ price, uncertainty: small.uncertainty });
  expect(onTree.figures.gain).toBeGreaterThan(0);
  expect((await run({ price, ...grid })).figures.gain).toBeCloseTo(onTree.figures.gain, 5);
});

const broken = certain([50, 50, 50]);
broken.uncertainty.nodes[2].probability = 0.9;

test.each([
  [{ farm: { plots: [-1] } }, "farm.plots.0"],
  [{ farm: { plots: [60, 60] } }, "farm.plots"],
  [{ farm: { labour: 4 } }, "policy.efaShare"],
  [{ farm: { crops: [{ name: "wheat", margin: 1, labour: 1, efaWeight: 0 }] } }, "policy.efaShare"],
  [{ coppice: { minInterval: 6 } }, "coppice.maxInterval"],
  [{ uncertainty: { paths: 10 } }, "uncertainty.leaves"],
  [{ ...grid, method: "milp" }, "method"],
  [{ farm: { plots: [1, 2, 3, 4, 5, 6] }, method: "dp" }, "method"],
  [broken, "uncertainty.nodes.1.probability"],
  [{ ...certain([50, 50]), horizon: 24 }, "uncertainty.nodes"],
])("bad input %# names its field", (given, path) => {
  expect(() => resolveParameters(coppiceFarm, given)).toThrow(`${path}: `);
});

test("the schema's corners give finite results or name a field", async () => {
  const of = fc.constantFrom;
  const corners = fc.record({
    horizon: of(2, 3, 9),
    discountRate: of(-0.1, 0, 1),
    method: of("dp", "milp"),
    uncertainty: of(
      { kind: "grid", points: 3 },
      { kind: "tree", paths: 1, leaves: 1 },
      { kind: "tree", paths: 4, leaves: 4 },
    ),
    price: fc.record({
      start: of(1e-9, 1e5),
      reversion: of(0, 100),
      volatility: of(0, 2),
      multiplier: of(0, 1, 100),
    }),
    farm: fc.record({ labour: of(0, 455, 1e8), plots: of([100], [1e-6, 50]) }),
    coppice: fc.record({
      lastPlantingYear: of(1, 60),
      minInterval: of(1, 5),
      growthMultiplier: of(0, 5),
      labour: of(0, 1e4),
    }),
    policy: fc.record({ efaShare: of(0, 1), efaWeight: of(0, 10), priceFloor: of(0, 1e5) }),
  });
  await fc.assert(
    fc.asyncProperty(corners, async (given) => {
      const outcome = await run(given).catch((error) => error);
      if (outcome instanceof InputError) expect(outcome.issues[0].path).not.toBe("");
      else if (outcome instanceof Error) throw outcome;
      else expect(outcome.figures.valueOfWaiting).toBeGreaterThanOrEqual(-1e-9 * outcome.figures.gain);
    }),
    { seed: 3, numRuns: 150 },
  );
});

test("examples, their sweeps and their cross-checks are valid", () => {
  const farm = withPopulation(coppiceFarm);
  for (const { parameters, variants, sweeps = [] } of farm.examples) {
    const checks = farm.crossChecks(resolveParameters(farm, parameters));
    const points = sweeps.flatMap(({ axes }) =>
      axes.flatMap(({ path, values }) => values.map((value) => [{ path, value }])),
    );
    for (const changes of [...[...variants, ...checks].map((each) => each.changes), ...points])
      expect(() => resolveParameters(farm, parameters, changes)).not.toThrow();
    expect(Object.keys(coppiceFarm.metrics)).toEqual(
      expect.arrayContaining(sweeps.flatMap(({ metrics }) => metrics)),
    );
  }
  expect(coppiceFarm.crossChecks(resolveParameters(coppiceFarm)).map(({ key }) => key)).toEqual([
    "grid",
    "milp",
  ]);
});

test("a run's own tree, given back in any order, gives the same answer", async () => {
  const given = { ...small, price: { multiplier: 1.5 } };
  const { tree, figures } = await run(given);
  const changes = coppiceFarm.ownPrices.fromTree(
    tree.nodes.toReversed(),
    resolveParameters(coppiceFarm, given),
  );
  expect(figures.gain).toBeGreaterThan(0);
  expect((await run(given, changes)).figures.gain).toBeCloseTo(figures.gain, 5);
});

test("own paths become a given tree, and a fitted history replaces it", async () => {
  const { ownPrices, priceProcess } = coppiceFarm;
  const defaults = resolveParameters(coppiceFarm);
  const changes = ownPrices.fromPaths(
    [
      [50, 30, 20],
      [50, 32, 22],
      [50, 80, 90],
    ],
    2,
    defaults,
  );
  expect((await run({}, changes)).tree.nodes.map(({ price }) => price)).toEqual([50, 31, 80, 21, 90]);
  expect(() => ownPrices.fromPaths([[1, 2], [1]], 1, defaults)).toThrow(/Path 2 has 1 prices/);

  const own = resolveParameters(coppiceFarm, {}, changes);
  const fitted = priceProcess.changes({ logMean: 4, reversion: 0.5, volatility: 0.1, last: 60 }, own);
  expect(resolveParameters(coppiceFarm, own, fitted)).toMatchObject({
    price: { start: 60, logMean: 4 },
    uncertainty: { kind: "tree" },
  });
});

test("a lever that cannot act is named", async () => {
  const { diagnostics, figures } = await run({
    ...certain([20, 20, 20, 20]),
    policy: { efaShare: 0, priceFloor: 10, plantingGrant: 1 },
  });
  expect(diagnostics.warnings.map(({ path }) => path)).toEqual([
    "policy.efaWeight",
    "policy.priceFloor",
    "policy.plantingGrant",
  ]);
  expect(figures.meanWait).toBeNull();
});

test.each(["dp", "milp"])("%s can be cancelled while it solves", async (method) => {
  let [solving, polls] = [false, 0];
  const cancelling = createLocalContext({
    onProgress: (fraction) => {
      solving = fraction >= 0.2;
    },
    isCancelled: () => solving && ++polls > 5,
  });
  const values = resolveParameters(coppiceFarm, { ...small, method });
  await expect(solve(coppiceFarm, values, cancelling)).rejects.toThrow(CancelledError);
});
