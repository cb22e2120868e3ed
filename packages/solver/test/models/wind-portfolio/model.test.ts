import { describe, expect, test } from "vitest";
import { refuseTooMuchWork, solve } from "../../../src/contract";
import { windPortfolio } from "../../../src/models/wind-portfolio";
import { InputError, LimitError } from "../../../src/parameters";
import { figure, resolve, run, seriesOf, warnedPaths } from "./helpers";

const brief = { months: 8, paths: 2 };

describe("bad input names its field", () => {
  const opposed = [[], [-0.9], [-0.9, -0.9]].map((correlations) => ({ correlations }));
  test.each([
    ["replanEvery", { replanEvery: 3 }],
    ["lookAhead", { lookAhead: 7 }],
    ["lookAhead", { lookAhead: 5, investor: { shortfall: {} } }],
    ["investor.shortfall.floor", { investor: { shortfall: { floor: 2e9 } } }],
    ["assets.0.correlations", { assets: [{ correlations: [0.1] }] }],
    ["assets", { assets: opposed, branching: { assets: "moment-matched" } }],
    ["paths", { paths: 20_000, months: 600 }],
    ["countries.0.cutSize", { countries: [{ cutSize: 20 }] }],
  ])("%s", (path, given) => {
    const issues = expect.arrayContaining([expect.objectContaining({ path })]);
    expect(() => resolve(given)).toThrow(InputError);
    expect(() => resolve(given)).toThrow(expect.objectContaining({ issues }));
  });

  test("a run of days is refused", () => {
    const values = resolve({ lookAhead: 4, paths: 5000, solver: { method: "unreduced" } });
    expect(() => refuseTooMuchWork(windPortfolio, values)).toThrow(LimitError);
  });
});

describe("degenerate input gives its limit", () => {
  test("no countries is the case without farms", async () => {
    const [none, forbidden] = [
      await run({ ...brief, countries: [] }),
      await run({ ...brief, farms: { allowed: false } }),
    ];
    expect(figure(none, "farmValue")).toBeNull();
    expect(figure(none, "privateValue")).toBe(figure(forbidden, "privateValue"));
    expect(none.answer).toMatch(/^With no wind farms on offer/);
    expect([warnedPaths(none), warnedPaths(forbidden)]).toEqual([["countries"], ["farms.allowed"]]);
  });

  test("with nothing to buy, wealth grows at the risk-free rate", async () => {
    const result = await run({ ...brief, countries: [], assets: [] });
    expect(figure(result, "privateValue")).toBeCloseTo(1e9 * 1.00166 ** 8, 3);
    expect(figure(result, "terminalWealthSd")).toBe(0);
  });

  test("without volatility, all goes to the best asset", async () => {
    const assets = [0.002, 0.004].map((meanReturn) => ({ meanReturn, volatility: 0 }));
    const result = await run({ ...brief, countries: [], assets, spot: { volatility: 0 }, lookAhead: 8 });
    expect(figure(result, "privateValue")).toBeCloseTo(1e9 * 1.004 ** 8, 3);
  });

  test("one path has no standard errors", async () => {
    const { metrics } = await run({ ...brief, paths: 1 });
    expect(metrics.filter(({ standardError }) => standardError !== undefined)).toEqual([]);
  });

  test("an investor ruined by a cut stops planning, and the result says so", async () => {
    const countries = [{ tariff: 900, operatingCost: 4e6, cutMonth: 2, cutSize: 1 }];
    const result = await run({ ...brief, startMonth: 1, countries });
    expect(figure(result, "privateValue")).toBeLessThan(0);
    expect(figure(result, "annualReturn")).toBeNull();
    expect(result.diagnostics.warnings.at(-1).message).toMatch(/too little money/);
  });
});

test("a return beyond the peak of the utility is warned of", async () => {
  const result = await run({
    months: 1,
    paths: 1,
    assets: [],
    riskFreeRate: 0.05,
    investor: { riskAversion: 50 },
    countries: [],
  });
  expect(warnedPaths(result)).toContain("investor.riskAversion");
});

test("the answer gives the break-even tariff and the farms", async () => {
  const given = { ...brief, startMonth: 1 };
  expect((await run({ ...given, countries: [{ tariff: 80 }] })).answer).toMatch(
    /89\.52 EUR\/MWh, against the 80 .* builds no farm/,
  );
  const generous = await run({ ...given, countries: [{ tariff: 100 }] });
  expect(generous.answer).toMatch(/builds 10 farms in 8 months/);
  expect(warnedPaths(generous)).toEqual(["investor.anticipatesCuts", "farms.cap"]);
});

test("charts draw series that exist, shares sum to one, and samples give their metrics", async () => {
  const result = await run({ ...brief, paths: 6 });
  const keys = result.series.map(({ key }) => key);
  for (const { series, overlay } of result.charts)
    expect(keys).toEqual(expect.arrayContaining(overlay ? [...series, overlay] : series));
  const shares = result.charts.find(({ key }) => key === "shares").series.map((key) => seriesOf(result, key));
  for (let month = 0; month <= 8; month++)
    expect(shares.reduce((sum, share) => sum + share[month], 0)).toBeCloseTo(1, 9);
  expect(figure(result, "peakInfrastructureShare")).toBe(
    Math.max(...seriesOf(result, "infrastructureShare")),
  );
  for (const [key, sample] of Object.entries(result.samples.values)) {
    const present = sample.filter((value) => value !== null);
    expect(figure(result, key)).toBe(present.reduce((sum, value) => sum + value, 0) / present.length);
  }
});

test.each(windPortfolio.examples)(
  "the variants of $slug are proven, and differ",
  async ({ parameters, variants }) => {
    const outcomes = new Set();
    for (const { changes } of [{ changes: [] }, ...variants]) {
      const result = await solve(
        windPortfolio,
        resolve({ ...parameters, paths: 1, seed: 2, months: 25 }, changes),
      );
      expect(figure(result, "worstGap")).toBeLessThanOrEqual(1e-6);
      outcomes.add(Math.round(figure(result, "publicCost") / 1e6));
    }
    expect(outcomes.size).toBeGreaterThanOrEqual(4);
  },
);
