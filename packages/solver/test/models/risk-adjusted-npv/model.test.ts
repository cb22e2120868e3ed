import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { metricOf, resolveParameters, solve } from "../../../src/contract";
import { riskAdjustedNpv as model } from "../../../src/models/risk-adjusted-npv";
import { reproduce } from "../../../src/models/risk-adjusted-npv/reproduce";
import { InputError } from "../../../src/parameters";

const run = (given = {}, changes = []) => solve(model, resolveParameters(model, given, changes));
const value = (result, key) => metricOf(result, key).value;
function column(result, tableKey, key) {
  const table = result.tables.find((candidate) => candidate.key === tableKey);
  const index = table.columns.findIndex((candidate) => candidate.key === key);
  return table.rows.map((row) => row[index]);
}
const annuity = (rate, years) => (1 - (1 + rate) ** -years) / rate;

describe("the paper's plantation", () => {
  test("has Table 3's margins and the exact lognormal variances", async () => {
    const result = await run();
    expect(column(result, "cashFlows", "expectedMargin").map((margin) => +margin.toFixed(1))).toEqual([
      -2875, 823.4, 1220.9, 1187.1, 1175.7, 1171.9, -229.4,
    ]);
    expect(column(result, "cashFlows", "variance").map(Math.round)).toEqual([
      0, 208_181, 545_904, 535_298, 530_300, 528_481, 527_858,
    ]);
  });

  test.each([
    [0, 243.19],
    [0.001, -491.88],
    [0.002, -1226.96],
    [0.003, -1962.03],
  ])("at aversion %d is worth %d", async (riskAversion, npv) => {
    const result = await run({ riskAversion });
    expect(value(result, "npv")).toBeCloseTo(npv, 2);
    expect(value(result, "riskNeutralNpv")).toBeCloseTo(243.19, 2);
    expect(value(result, "breakEvenGrant")).toBeCloseTo(-npv, 2);
    expect(value(result, "uptake")).toBe(npv > 0 ? 1 : 0);
  });

  test("is worth the same when expected margins are discounted at the loaded rates (eq. 1)", async () => {
    const result = await run();
    const [years, margins, loadings] = ["year", "expectedMargin", "loading"].map((key) =>
      column(result, "cashFlows", key),
    );
    const npv = years.reduce(
      (sum, year, row) => sum + margins[row] / (1.0387 + (loadings[row] ?? 0)) ** year,
      0,
    );
    expect(npv).toBeCloseTo(value(result, "npv"), 8);
    expect(loadings.at(-1)).toBeLessThan(0);
  });

  test("is worth the same at the equivalent constant loading", async () => {
    const loading = value(await run(), "equivalentConstantLoading");
    expect(column(await run({ constantLoadings: [loading] }), "constantLoadings", "error")[0]).toBeCloseTo(
      0,
      7,
    );
  });

  test("is reproduced, with a note on each figure that differs", async () => {
    for (const { paper, ours, note, figure } of await reproduce()) {
      if (!note) expect(Math.abs(ours / paper - 1), figure).toBeLessThan(0.03);
    }
  });
});

describe("support", () => {
  test("the break-even grant is the whole grant, and offering it gives exactly 0", async () => {
    const policy = { plantingGrant: 100, annualPayment: 7.3, recultivationGrant: 210 };
    const before = await run({ policy });
    const plantingGrant = value(before, "breakEvenGrant");
    expect(plantingGrant).toBeCloseTo(491.88 - 7.3 * annuity(0.0387, 30) - 210 / 1.0387 ** 30, 2);
    const after = await run({ policy: { ...policy, plantingGrant } });
    expect([value(after, "npv"), value(after, "uptake")]).toEqual([0, 1]);
    expect(value(after, "publicCost")).toBeCloseTo(491.88, 2);
    expect(after.answer).toMatch(/just breaks even/);
    const yearly = await run({
      policy: { ...policy, annualPayment: value(before, "breakEvenAnnualPayment") },
    });
    expect(value(yearly, "npv")).toBeCloseTo(0, 8);
  });

  test("too little of it costs nothing, and the result says why", async () => {
    const result = await run({ policy: { plantingGrant: 300 } });
    expect([value(result, "publicCost"), value(result, "privateValue")]).toEqual([0, 0]);
    expect(result.answer).toMatch(/a further 192 EUR\/ha at planting/);
    expect(result.diagnostics.warnings).toMatchObject([{ path: "policy" }]);
  });

  test("a constant loading undervalues late support of equal cost", async () => {
    const result = await run();
    for (const worth of column(result, "equalCostSupport", "value")) expect(worth).toBeCloseTo(1000, 8);
    const [upFront, yearly, last] = column(result, "equalCostSupport", "valueAtLoading2");
    expect(upFront).toBe(1000);
    expect(yearly).toBeCloseTo((1000 * annuity(0.0887, 30)) / annuity(0.0387, 30), 8);
    expect(last).toBeCloseTo(1000 * (1.0387 / 1.0887) ** 30, 8);
  });

  test("the support that a constant loading calls for breaks even under that loading", async () => {
    const result = await run({ constantLoadings: [0.05], policy: { plantingGrant: 50 } });
    for (const cost of column(result, "closingTheGap", "publicCost").slice(0, 3))
      expect(cost).toBeCloseTo(491.88, 2);
    const annualPayment = column(result, "closingTheGap", "amount")[4];
    expect(
      value(await run({ constantLoadings: [0.05], policy: { annualPayment } }), "npvAtHighestLoading"),
    ).toBeCloseTo(0, 8);
  });

  test("the example's three designs cost the same, and only a constant loading ranks them apart", async () => {
    const results = await Promise.all(
      model.examples[0].variants.slice(1, 4).map(({ changes }) => run({}, changes)),
    );
    for (const result of results) expect(value(result, "publicCost")).toBeCloseTo(600, 9);
    const [upFront, yearly, last] = results.map((result) => value(result, "npvAtHighestLoading"));
    expect(upFront).toBeGreaterThan(yearly + 100);
    expect(yearly).toBeGreaterThan(last + 100);
  });

  test("it never lowers private value, and caution never raises it", async () => {
    const amount = fc.integer({ min: 0, max: 3000 });
    const lever = fc.constantFrom("plantingGrant", "annualPayment", "recultivationGrant");
    await fc.assert(
      fc.asyncProperty(
        lever,
        amount,
        amount,
        fc.double({ min: 0, max: 0.01, noNaN: true }),
        async (key, low, extra, riskAversion) => {
          const less = await run({ riskAversion, policy: { [key]: low } });
          const more = await run({ riskAversion, policy: { [key]: low + extra } });
          expect(value(more, "privateValue")).toBeGreaterThanOrEqual(value(less, "privateValue"));
          expect(value(less, "npv")).toBeLessThanOrEqual(value(less, "riskNeutralNpv") + 1e-8);
        },
      ),
      { seed: 1, numRuns: 50 },
    );
  });
});

describe("limits", () => {
  test("without volatility there is no risk to load", async () => {
    const result = await run({ price: { volatility: 0 } });
    expect(value(result, "npv")).toBeCloseTo(value(result, "riskNeutralNpv"), 8);
    expect(value(result, "equivalentConstantLoading")).toBe(0);
  });

  test("without reversion the log price is a random walk", async () => {
    const result = await run({ price: { reversion: 0 } });
    expect(column(result, "cashFlows", "expectedMargin")[1]).toBeCloseTo(
      25 * (62.76 * Math.exp(2.5 * 0.22 ** 2) - 24),
      8,
    );
  });

  test("where the premium exceeds the margin there is a value but no loading", async () => {
    const result = await run({ riskAversion: 0.005 });
    expect(value(result, "npv")).toBeCloseTo(243.19 - 5 * 735.073, 1);
    expect(column(result, "cashFlows", "loading")[2]).toBeNull();
    expect(result.diagnostics.warnings[0].message).toMatch(/No risk loading exists for years 10, 15, 20, 25/);
  });

  test("a repeated harvest year and a runaway variance are refused by name", () => {
    const harvests = [
      { year: 5, tonnes: 1 },
      { year: 5, tonnes: 2 },
    ];
    expect(() => run({ plantation: { harvests } })).toThrow(/plantation\.harvests\.1\.year/);
    expect(() => run({ price: { volatility: 5, reversion: 0 } })).toThrow(/price\.volatility/);
  });

  test("the corners of the schema give finite numbers or name a field", async () => {
    const of = fc.constantFrom;
    const money = of(0, 24, 1e6);
    const given = fc.record({
      riskAversion: of(0, 1e-300, 0.001, 1),
      riskFreeRate: of(-0.05, 0, 1),
      price: fc.record({
        start: of(1e-300, 24, 1e6),
        logMean: of(-15, 4, 15),
        reversion: of(0, 1e-300, 1000),
        volatility: of(0, 0.2, 5),
      }),
      plantation: fc.record({
        plantingCost: money,
        harvestCostPerTonne: money,
        recultivationCost: money,
        harvests: fc.array(fc.record({ year: of(1, 2, 200), tonnes: of(0, 1e-300, 10_000) }), {
          minLength: 1,
          maxLength: 2,
        }),
      }),
      policy: fc.record({ plantingGrant: money, annualPayment: money, recultivationGrant: money }),
      constantLoadings: of([0], [1, 1]),
    });
    await fc.assert(
      fc.asyncProperty(given, async (parameters) => {
        try {
          expect((await run(parameters)).answer).not.toMatch(/NaN|∞/);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

test("a fitted price history sets the price process", () => {
  const changes = model.priceProcess.changes({ logMean: 4, reversion: 0.5, volatility: 0.3, last: 70 }, {});
  expect(resolveParameters(model, {}, changes).price).toEqual({
    start: 70,
    logMean: 4,
    reversion: 0.5,
    volatility: 0.3,
  });
});

test("every example and variant solves, and its charts name series that exist", async () => {
  for (const { parameters, variants } of model.examples) {
    for (const { changes } of variants) {
      const { charts, series } = await run(parameters, changes);
      expect(series.map(({ key }) => key).sort()).toEqual(charts.flatMap((chart) => chart.series).sort());
    }
  }
});
