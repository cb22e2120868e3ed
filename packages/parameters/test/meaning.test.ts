import { expect, test } from "vitest";
import { convertText, fanOf, formatParameter, restateText, rootParameter, shownNumber } from "../src";

const number = (extra = {}) => ({
  control: "number",
  type: "number",
  title: "Amount",
  unit: "EUR/t",
  minimum: 0,
  maximum: 100,
  ...extra,
});
const meaning = (as, extra = {}) => ({ as, title: "Meaning", description: "", unit: "years", ...extra });
const speed = number({
  unit: "per year",
  explore: [0.05, 1],
  meaning: meaning("halfLife", { atZero: "never" }),
});
const logMean = number({ minimum: -10, maximum: 12, meaning: meaning("exponential") });

test("a speed of reversion is shown as a half-life, and none as never", () => {
  const { show, store, schema } = shownNumber(speed);
  expect(Math.exp(-0.22 * show(0.22))).toBeCloseTo(0.5, 12);
  expect([show(0), store(null), store(0), store(-1)]).toEqual([null, 0, undefined, undefined]);
  expect(schema.explore).toEqual([0.69, 14]);
  expect(formatParameter(speed, 0.22)).toBe("0.22 per year (meaning: 3.15 years)");
});

test.each([60, 0.07, 12.5, 98_765.43])(
  "a price of %d comes back from its logarithm as it was typed",
  (price) => {
    const { show, store } = shownNumber(logMean);
    expect(show(store(price))).toBe(price);
  },
);

const properties = {
  start: number({ scaledBy: "scale" }),
  logMean,
  speed,
  volatility: number(),
  drift: number(),
  scale: number(),
};
const values = { start: 80, logMean: Math.log(50), speed: 0.5, volatility: 0.2, drift: 0.03, scale: 0.75 };
function fanAt(process, given = values) {
  const schema = {
    control: "group",
    properties,
    process: { start: "start", volatility: "volatility", years: 100, ...process },
  };
  return fanOf(given, rootParameter(schema, given))?.quantiles.map(({ prices }) => [
    prices[0],
    prices.at(-1),
  ]);
}
const REVERTING = { kind: "log-ou", logMean: "logMean", reversion: "speed" };

test("a fan starts at the scaled price, and ends in the stationary law", () => {
  // The stationary standard deviation is 0.2 / √(2 × 0.5).
  const [[start, low], , [, median]] = fanAt(REVERTING);
  expect(start).toBeCloseTo(60);
  expect(median).toBeCloseTo(37.5);
  expect(low).toBeCloseTo(37.5 * Math.exp(-1.645 * 0.2));
});

test("a geometric Brownian motion's median grows at its drift less half its variance", () => {
  expect(fanAt({ kind: "gbm", drift: "drift" })[2][1]).toBeCloseTo(60 * Math.E);
});

test("there is no fan of a half-typed number, or of a process that is not in use", () => {
  expect(fanAt(REVERTING, { ...values, start: "8," })).toBeUndefined();
  expect(fanAt({ ...REVERTING, unless: { path: "scale", value: 0.75 } })).toBeUndefined();
});

test("a name follows the numbers that it quotes", () => {
  const schema = { control: "group", properties: { grant: number(), share: number({ unit: "fraction" }) } };
  const restate = (text) =>
    restateText(schema, text, { grant: 1000, share: 0.02 }, { grant: 1250, share: 0.07 });
  expect(restate("1,000 EUR/ha and 2 % for CO2")).toBe("1,250 EUR/ha and 7 % for CO2");
  expect(restate("2 % for 2 years, or 11,000")).toBe("2 % for 2 years, or 11,000");
});

test("a conversion restates the amounts in a text, and no other number", () => {
  const text = "1,437.50 EUR/ha for 20 years, or 3 million EUR in EUROPE";
  expect(convertText(text, "EUR", { currency: "HUF", rate: 400 })).toBe(
    "575,000 HUF/ha for 20 years, or 1,200 million HUF in EUROPE",
  );
});
