import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { GERMANY } from "../../../../src/models/wind-portfolio/parameters";
import { figure, run, valuerFor } from "../helpers";

const brief = { startMonth: 1, months: 1, paths: 1 };
const millions = (result) => figure(result, "farmValue") / 1e6;

describe("a farm bought at the start", () => {
  test.each([
    ["in January", {}, 79.743207],
    ["after the cut", { countries: [{ cutMonth: 0 }] }, 65.405236],
    ["with the hazard priced", { investor: { anticipatesCuts: true } }, 78.122517],
    ["in September", { startMonth: 9 }, 80.196258],
  ])("has its check value in Germany %s", async (_, given, value) => {
    expect(millions(await run({ ...brief, ...given }))).toBeCloseTo(value, 6);
  });

  test("is tabulated for every country", async () => {
    const [{ columns, rows }] = (await run(brief)).tables;
    const cell = (row, key) => rows[row][columns.findIndex((column) => column.key === key)];
    expect(cell(1, "country")).toBe("France");
    expect(cell(1, "farmValue") / 1e6).toBeCloseTo(78.839857, 6);
    expect(cell(0, "valueAfterCut") / 1e6).toBeCloseTo(65.405236, 6);
    expect(cell(0, "cutRiskPremium")).toBeCloseTo(90.91 - 89.52, 2);
  });

  test("has its check value as its first cash flow", () => {
    const valuer = valuerFor(brief);
    expect(valuer.farm(0, 0, 0, [null]).cashFlow(valuer.market.calm[1]) / 1e6).toBeCloseTo(0.574169, 6);
  });

  test.each([
    [false, 89.52],
    [true, 90.91],
  ])("is worth its cost at the break-even tariff (anticipation: %s)", async (anticipatesCuts, expected) => {
    const given = { ...brief, investor: { anticipatesCuts } };
    const tariff = figure(await run(given), "breakEvenTariff");
    expect(tariff).toBeCloseTo(expected, 2);
    expect(millions(await run({ ...given, countries: [{ tariff }] }))).toBeCloseTo(80, 8);
  });

  test("breaks even at 0 if the spot price suffices, and at no tariff without support", async () => {
    expect(figure(await run({ ...brief, countries: [{ farmCost: 1e6 }] }), "breakEvenTariff")).toBe(0);
    expect(figure(await run({ ...brief, countries: [{ supportMonths: 0 }] }), "breakEvenTariff")).toBeNull();
  });

  test("is worth the same with 12 nodes as with all, and ignores the seasons with one", async () => {
    const valueWith = async (tail, more = {}) => millions(await run({ ...brief, tail, ...more }));
    expect(await valueWith("maximum-nodes")).toBeCloseTo(await valueWith("12-nodes"), 9);
    const windless = { countries: [{ load: { seasons: new Array(12).fill(0) } }] };
    expect(await valueWith("1-node")).toBeCloseTo(await valueWith("maximum-nodes", windless), 9);
  });

  test("prices a random cut as the mean over its dates", () => {
    const valueIf = (country) => {
      const valuer = valuerFor({ ...brief, investor: { anticipatesCuts: true }, countries: [country] });
      return valuer.farm(0, 0, 0, [null]).value(valuer.market.calm[0]);
    };
    const short = { supportMonths: 24, lifeMonths: 30, cutProbability: 0.05 };
    let expected = 0.95 ** 24 * valueIf({ ...short, cutProbability: 0 });
    for (let cutMonth = 1; cutMonth <= 24; cutMonth++)
      expected += 0.05 * 0.95 ** (cutMonth - 1) * valueIf({ ...short, cutMonth });
    expect(valueIf(short)).toBeCloseTo(expected, 4);
  });

  test("fears no cut under grandfathering", async () => {
    const given = { ...brief, investor: { anticipatesCuts: true }, policy: { grandfathering: true } };
    expect(millions(await run(given))).toBeCloseTo(79.743207, 6);
    expect(millions(await run({ ...given, countries: [{ cutMonth: 1 }] }))).toBeCloseTo(79.743207, 6);
  });
});

test("after any shock, a farm's value is the plain sum of its cash flows", () => {
  const cases = fc.record({
    tariff: fc.integer({ min: 30, max: 110 }),
    supportMonths: fc.integer({ min: 0, max: 300 }),
    spot: fc.integer({ min: -10, max: 130 }),
    inflation: fc.integer({ min: -50, max: 50 }).map((rate) => rate / 1e4),
    vintage: fc.integer({ min: 0, max: 20 }),
    isCut: fc.boolean(),
  });
  fc.assert(
    fc.property(cases, ({ tariff, supportMonths, spot, inflation, vintage, isCut }) => {
      let [price, rate, index, sum] = [spot, inflation, 1.03, 0];
      for (let month = 21; month <= vintage + 360; month++) {
        price += 0.1973 * (0.019 * (month - 1) + 41.6986 - price);
        rate += 0.7572 * (0.0009679 - rate);
        index *= Math.exp(rate);
        const paid =
          month - vintage <= supportMonths ? Math.max(tariff * (isCut ? 1 - 0.135417 : 1), price) : price;
        sum +=
          (36_000 * (0.2097 + GERMANY.load.seasons[(5 + month) % 12]) * paid - 177_000 * index) /
          1.0038 ** (month - 20);
      }
      const farm = valuerFor({ countries: [{ tariff, supportMonths }] }).farm(0, vintage, 20, [
        isCut ? 10 : null,
      ]);
      const state = { month: 20, spot, loads: [0.2], inflation: [inflation], priceIndex: [1.03] };
      expect(farm.value(state)).toBeCloseTo(sum, 3);
    }),
    { seed: 1, numRuns: 60 },
  );
});
