import { defaultsOf, models, pickModel } from "@hedgerow/solver";
import { describe, expect, it } from "vitest";
import { accountOf, calibrate, readOwnPrices, readScenarioFile } from "../../src";
import { csv, failureOf, file } from "../files";

function normals(seed) {
  let state = seed;
  const uniform = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Two monthly arithmetic processes, made in 20 small steps a month, so by another route than the fit's. */
function simulate(months, correlation = 0) {
  const [draw, step] = [normals(5), 1 / 240];
  let [slow, fast] = [0, 0];
  return Array.from({ length: months }, () => {
    for (let part = 0; part < 20; part++) {
      const [first, second] = [draw(), draw()];
      slow += -2 * slow * step + 10 * Math.sqrt(step) * first;
      fast +=
        -12 * fast * step +
        Math.sqrt(step) * (correlation * first + Math.sqrt(1 - correlation ** 2) * second);
    }
    return [slow, fast];
  });
}

const monthOf = (index) => new Date(Date.UTC(1800, index)).toISOString().slice(0, 7);
const monthly = (rows, header = "Month,Price") =>
  csv([header, ...rows.map((row, index) => `${monthOf(index)},${row}`)].join("\n"));
const calm = simulate(120).map(([slow]) => 50 + slow);

it("recovers arithmetic processes that go below zero, and their correlation", async () => {
  const input = monthly(simulate(2400, 0.6), "Month,Power,Gas");
  const { fit, fan, correlation } = await calibrate(
    input,
    "ou",
    { column: "Power" },
    { second: { options: { column: "Gas" } } },
  );
  for (const [key, truth] of Object.entries({ mean: 0, reversion: 2, volatility: 10 }))
    expect(Math.abs(fit.parameters[key] - truth), key).toBeLessThan(3 * fit.standardErrors[key]);
  expect(Math.abs(correlation.value - 0.6)).toBeLessThan(3 * correlation.standardError);
  const { mean, reversion, volatility } = fit.parameters;
  expect(fan.quantiles[0].prices.at(-1)).toBeCloseTo(
    mean - (1.644854 * volatility) / Math.sqrt(2 * reversion),
    4,
  );
});

it("takes yearly means within a range, and accounts for the rest", async () => {
  const prices = Array.from({ length: 120 }, (_, month) => 50 + 9 * Math.sin(month / 20));
  const fitted = await calibrate(monthly(prices), "gbm", { from: "1801", to: "1808", aggregate: "yearly" });
  const means = Array.from(
    { length: 8 },
    (_, year) => prices.slice(12 * year + 12, 12 * year + 24).reduce((a, b) => a + b) / 12,
  );
  expect([...fitted.history.prices]).toEqual(means.map((mean) => expect.closeTo(mean, 9)));
  expect(accountOf(fitted, 2000)).toContain(
    "Left out: rows 2–13 (it is before 1801). Left out: rows 110–121 (it is after 1808).",
  );
});

describe("an index", () => {
  const levels = Array.from({ length: 10 }, (_, year) => 100 * 1.07 ** year);
  const index = (count) => ({
    file: file(
      "cpi.csv",
      levels
        .slice(0, count)
        .map((level, year) => `${1800 + year},${level}`)
        .join("\n"),
    ),
    options: {},
  });
  const inflated = monthly(calm.map((price, month) => (price * levels[Math.floor(month / 12)]) / levels[9]));

  it("takes out the inflation that was put in", async () => {
    const { history } = await calibrate(inflated, "log-ou", {}, { index: index(10) });
    expect([...history.prices]).toEqual(calm.map((price) => expect.closeTo(price, 9)));
  });

  it("offers the range that it covers", async () => {
    const { settlement } = await failureOf(calibrate(inflated, "log-ou", {}, { index: index(8) }));
    expect(settlement).toMatchObject({ option: "to", choices: [{ value: "1807-12-01" }] });
  });
});

it.each([
  ["nothing", calm, []],
  ["a season", calm.map((price, month) => price + 12 * Math.sin((Math.PI * month) / 6)), [/strong season/]],
  ["a jump", calm.map((price, month) => (month < 60 ? price : 2 * price)), [/jumps .* on 1805-01-01/]],
])("warns of %s", async (_, prices, expected) => {
  const { warnings } = await calibrate(monthly(prices), "gbm");
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

describe("every table", () => {
  const farm = pickModel(models, "coppice-farm");
  const sheet = (...rows) =>
    readScenarioFile(csv(["parameter;unit;base", "model;;risk-adjusted-npv", ...rows].join("\n")));
  const own = (text) => readOwnPrices(csv(text), farm, defaultsOf(farm), { currency: "EUR" });

  it.each([
    [
      "a history",
      () => calibrate(csv("2020;212,50 PLN\n2021;213,50 PLN\n2022;210,00 PLN"), "gbm", { currency: "EUR" }),
    ],
    ["paths", () => own("path,year,price,unit\na,1,5,PLN/t\na,2,6,PLN/t")],
    ["a tree", () => own("id,parent,year,probability,price (zł/t)\n0,,1,1,50")],
    ["a sheet's cell", () => sheet("price.start;;212,50 PLN")],
    ["a sheet's unit", () => sheet("price.start;PLN/t;212,50")],
  ])("names both currencies, in %s", async (_, read) => {
    await expect(read()).rejects.toThrow(/in PLN, but the scenario is in EUR/);
  });

  it("reads a sheet in its own currency", async () => {
    expect((await sheet("currency;;PLN", "price.start;;212,50 zł")).parameters.price.start).toBe(212.5);
  });

  it("asks about 12.500, even between commas", async () => {
    const text = "parameter,base\nmodel,risk-adjusted-npv\nprice.start,12.500";
    await expect(readScenarioFile(csv(text))).rejects.toThrow(/may be 12.5 or 12500/);
  });
});
