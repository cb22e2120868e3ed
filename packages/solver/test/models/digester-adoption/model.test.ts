import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { digesterAdoption } from "../../../src/models/digester-adoption";
import { paperGridPoints } from "../../../src/models/digester-adoption/grid";
import { reproduce } from "../../../src/models/digester-adoption/reproduce";
import { InputError } from "../../../src/parameters";
import { context, curve, fact, run, value, valuesOf, warnedPaths } from "./harness";

const ANNUITY = (1 - 1.04 ** -20) / 0.04;

describe("the paper's case", () => {
  test.each([
    [0, 286.97],
    [0.0217, 359.46],
    [0.009, 328.66],
    [0.0066, 321.65],
  ])("Table 4: a variance of %d gives a trigger of %d", async (optionVariance, expected) => {
    const result = await run({ noise: 0, optionVariance });
    expect(value(result, "marshallianTrigger")).toBeCloseTo(286.97, 2);
    expect(value(result, "meanTrigger")).toBeCloseTo(expected, 2);
    expect(value(result, "valueOfWaiting")).toBeCloseTo(expected - 286.97, 1);
  });

  // From a separate implementation with 4,000 firms, good to about 2 points, or 8 late in the default cascade.
  test.each([
    [{}, [38, 51, 60, 66, 73, 81], "dynamic", [2, 2, 2, 8, 8, 8]],
    [{ capitalCost: 2800 }, [100, 100, 100, 100, 100, 100], "full", []],
    [{ noise: 0 }, [100, 100, 100, 100, 100, 100], "full", []],
    [{ capitalCost: 5000 }, [13, 14, 14, 14, 14, 14], "dynamic", []],
    [{ learning: { exponent: 0.2 } }, [38, 92, 100, 100, 100, 100], "dynamic", []],
    [{ learning: { enabled: false } }, [38, 38, 38, 38, 38, 38], "constant", []],
    [{ discountRate: 0.05 }, [24, 28, 29, 29, 29, 29], "dynamic", []],
    [{ environmentalScale: 0.4 }, [59, 81, 94, 100, 100, 100], "dynamic", []],
    [{ environmentalScale: 0 }, [0, 0, 0, 0, 0, 0], "none", []],
  ])("%j gives adoption of %j per cent", async (given, expected, type, tolerances) => {
    const result = await run(given);
    expected.forEach((percent, period) => {
      expect(Math.abs(Math.round(100 * curve(result)[period]) - percent)).toBeLessThanOrEqual(
        tolerances[period] ?? 2,
      );
    });
    expect(result.outcomes[0].value).toBe(type);
    expect(value(result, "uptake")).toBe(curve(result).at(-1));
    expect(value(result, "finalAdoption")).toBe(curve(result).at(-1));
  });

  test("100 stratified firms stay within 2 points of 400", async () => {
    const [few, many] = [curve(await run()), curve(await run({ firms: 400 }))];
    for (const [period, share] of few.entries()) expect(Math.abs(share - many[period])).toBeLessThan(0.02);
  });

  test("the twin curves are those of runs without learning and without variance", async () => {
    const result = await run({ capitalCost: 5000 });
    expect(curve(result, "adoptionWithoutLearning")).toEqual(
      curve(await run({ capitalCost: 5000, learning: { enabled: false } })),
    );
    expect(curve(result, "adoptionUnderNpvRule")).toEqual(
      curve(await run({ capitalCost: 5000, optionVariance: 0 })),
    );
  });

  test("the 1,008 combinations give the paper's share of each curve type to 4 points", async () => {
    expect(new Set(paperGridPoints().map((point) => JSON.stringify(point))).size).toBe(1008);
    const shares = (await reproduce(context)).filter(({ unit }) => unit === "fraction");
    expect(shares).toHaveLength(4);
    for (const { paper, ours } of shares) expect(Math.abs(ours - paper)).toBeLessThan(0.04);
  });
});

describe("the scorecard", () => {
  test("when all adopt at once, it is one firm's accounts", async () => {
    const policy = { capitalGrantShare: 0.4, annualPayment: 10, informationSharing: 0.5, sharingCost: 80 };
    const result = await run({ policy });
    expect(value(result, "privateValue")).toBeCloseTo((337 + 0.2 * 318 + 10) * ANNUITY - 0.6 * 3900, 7);
    expect(value(result, "publicCost")).toBeCloseTo(0.4 * 3900 + 10 * ANNUITY + 40, 8);
    expect(value(result, "meanWait")).toBe(0);
    expect(result.answer).toMatch(/^Every dairy builds/);
    expect(warnedPaths(result)).toEqual(["policy.informationSharing"]);
  });

  test("later adopters are discounted to period 1", async () => {
    const result = await run({ policy: { sharingCost: 100 } });
    const joining = curve(result).map((share, period, all) => share - (all[period - 1] ?? 0));
    const sum = (weight) => joining.reduce((total, share, wait) => total + share * weight(wait), 0);
    expect(value(result, "publicCost")).toBeCloseTo(
      sum((wait) => 100 / 1.04 ** wait),
      9,
    );
    expect(value(result, "meanWait")).toBeCloseTo(sum((wait) => wait) / value(result, "uptake"), 9);
    const gains = curve(result, "expectedReturn").map((expected, firm) => {
      const wait = curve(result).findIndex((share) => share > (firm + 0.5) / 100);
      return wait < 0 ? 0 : (expected * ANNUITY - 3900) / 1.04 ** wait / 100;
    });
    expect(value(result, "privateValue")).toBeCloseTo(
      gains.reduce((total, gain) => total + gain),
      7,
    );
  });

  test("when nobody adopts, nothing is paid and there is no wait", async () => {
    const result = await run({ capitalCost: 50_000, policy: { capitalGrantShare: 0.1 } });
    expect(["uptake", "privateValue", "publicCost", "meanWait"].map((key) => value(result, key))).toEqual([
      0,
      0,
      0,
      null,
    ]);
    expect(result.answer).toBe("No dairy builds a digester. It would not repay its cost at any dairy.");
  });

  test("support and learning never lower adoption or private value, and waiting never beats the NPV rule's uptake", async () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    const cases = fc.record({
      capitalCost: fc.integer({ min: 2500, max: 6000 }),
      noise: fc.integer({ min: 0, max: 10 }),
      learning: fc.record({ exponent: fc.constantFrom(0.2, 1, 2) }),
    });
    await fc.assert(
      fc.asyncProperty(
        cases,
        fc.constantFrom("capitalGrantShare", "informationSharing"),
        share,
        share,
        async (given, lever, a, b) => {
          const less = await run({ ...given, policy: { [lever]: Math.min(a, b) } });
          const more = await run({ ...given, policy: { [lever]: Math.max(a, b) } });
          expect(value(more, "privateValue")).toBeGreaterThanOrEqual(value(less, "privateValue") - 1e-9);
          curve(more).forEach((adoption, period) => {
            expect(adoption).toBeGreaterThanOrEqual(curve(less)[period]);
            expect(adoption).toBeGreaterThanOrEqual(curve(more, "adoptionWithoutLearning")[period]);
            expect(adoption).toBeLessThanOrEqual(curve(more, "adoptionUnderNpvRule")[period]);
          });
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe("the examples", () => {
  test("in the policy example, sharing brings more for the money than a grant, unless nobody learns", async () => {
    const { parameters, variants } = digesterAdoption.examples[0];
    const base = value(await run(parameters), "uptake");
    const [half, full, noLearning, grant] = await Promise.all(
      variants.map(({ changes }) => run(parameters, changes)),
    );
    const perDollar = (result) => (value(result, "uptake") - base) / value(result, "publicCost");
    expect(value(full, "uptake")).toBeGreaterThan(value(half, "uptake"));
    expect(perDollar(half)).toBeGreaterThan(perDollar(grant));
    expect(perDollar(full)).toBeGreaterThan(perDollar(grant));
    expect(perDollar(grant)).toBeGreaterThan(0);
    expect(perDollar(noLearning)).toBe(0);
    expect(warnedPaths(noLearning)).toEqual(["policy.informationSharing"]);
  });

  test("the variants of each give different answers", async () => {
    for (const { parameters, variants } of digesterAdoption.examples) {
      const results = await Promise.all(
        [{ changes: [] }, ...variants].map(({ changes }) => run(parameters, changes)),
      );
      expect(new Set(results.map(({ answer }) => answer)).size).toBe(results.length);
    }
  });
});

describe("limits", () => {
  const flat = (amount) => ({
    lowerQuartile: amount,
    median: amount,
    upperQuartile: amount,
    maximum: amount,
  });
  const certain = {
    generatorCapacity: flat(0.4),
    electricityPrice: flat(0.1),
    methaneRevenue: flat(1),
    coproductRevenue: flat(1),
    operatingCost: flat(1),
  };
  const losing = { operatingCost: flat(100_000) };

  test.each([
    ["certain revenue", { survey: certain }],
    ["one path", { iterations: 1 }],
  ])("%s leaves the NPV rule", async (_, given) => {
    const result = await run({ capitalCost: 5000, ...given });
    expect(fact(result, "meanOptionVariance")).toBe(0);
    expect(value(result, "valueOfWaiting")).toBeCloseTo(0, 9);
    expect(curve(result)).toEqual(curve(result, "adoptionUnderNpvRule"));
  });

  test("discarded draws, identical firms and a cost that is never paid are reported", async () => {
    const result = await run({
      lifetime: 1,
      environmentalScale: 0,
      policy: { informationSharing: 0, sharingCost: 5 },
    });
    expect(fact(result, "discardedDraws")).toBeGreaterThan(0);
    expect(warnedPaths(result)).toEqual(["policy.sharingCost", "meanRevenue", "environmentalScale"]);
  });

  test("a survey that cannot be used is refused by name", () => {
    expect(() => valuesOf({ survey: { operatingCost: { median: 1 } } })).toThrow(
      /survey\.operatingCost\.median: Quantiles cannot fall/,
    );
    expect(() => valuesOf({ survey: losing })).toThrow(/^meanRevenue/);
    expect(() => valuesOf({ survey: losing, meanRevenue: null })).toThrow(/^meanEnvironmentalValue/);
  });

  test("the corners of the schema give finite numbers or name a field", async () => {
    const of = fc.constantFrom;
    const extremeRanks = {
      moneyRank: { mean: 9, standardDeviation: 20 },
      environmentRank: { mean: 1, standardDeviation: 0 },
    };
    const given = fc.record({
      capitalCost: of(0, 3900, 1e6),
      discountRate: of(0, 1e-300, 1),
      lifetime: of(1, 100),
      firms: of(1, 3),
      periods: of(1, 100),
      iterations: of(1, 2, 21, 60),
      meanRevenue: of(null, 0, 1e-300, 1e5),
      meanEnvironmentalValue: of(null, 0, 1e5),
      environmentalScale: of(0, 100),
      noise: of(0, 1000),
      optionVariance: of(null, null, 0, 100),
      learning: fc.record({ exponent: of(1e-300, 10) }),
      policy: fc.record({
        capitalGrantShare: of(0, 1),
        annualPayment: of(0, 1e5),
        informationSharing: of(0, 1),
        sharingCost: of(0, 1e5),
      }),
      survey: of(extremeRanks, { ...certain, ...extremeRanks }, { ...losing, ...extremeRanks }),
    });
    await fc.assert(
      fc.asyncProperty(given, async (parameters) => {
        try {
          const { answer, series } = await run(parameters);
          expect(answer).not.toMatch(/NaN|∞/);
          for (const { x, y } of series) expect(x).toHaveLength(y.length);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
