import { describe, expect, test } from "vitest";
import {
  fitStoppingRule,
  piecewiseLinearBasis,
  polynomialBasis,
  prepareHedge,
  samplePaths,
} from "../../src/lsm";
import { momentsAt } from "../../src/processes";
import { estimateMean, normalCdf } from "../../src/statistics";
import { valueStoppingRule } from "./valuation";

const [STRIKE, RATE] = [40, 0.06];

function stock(start, volatility, lastDate, paths) {
  return {
    process: { kind: "gbm", start, drift: RATE, volatility },
    stepLength: 1 / lastDate,
    lastDate,
    paths,
    seed: 1,
  };
}

const option = (side, dates, firstDate = 0) => ({
  discount: Math.exp(-RATE / dates),
  payoffs(date, prices, into) {
    for (let at = 0; at < prices.length; at++) into[at] = date < firstDate ? 0 : side * (prices[at] - STRIKE);
  },
});
const [CALL, PUT] = [1, -1];

function price(problem, sampling, basis = polynomialBasis(3), fittingPaths = sampling.paths) {
  const paths = samplePaths({ ...sampling, paths: fittingPaths }, "fitting");
  return valueStoppingRule(problem, fitStoppingRule(problem, paths, basis), sampling);
}

function blackScholes(side, spot, volatility) {
  const upper = (Math.log(spot / STRIKE) + RATE) / volatility + volatility / 2;
  return (
    side *
    (spot * normalCdf(side * upper) - STRIKE * Math.exp(-RATE) * normalCdf(side * (upper - volatility)))
  );
}

function expectWithinError({ value, standardError }, expected) {
  expect(Math.abs(value - expected)).toBeLessThan(3 * standardError);
}

describe("the American puts of Longstaff and Schwartz (2001), Table 1", () => {
  test.each([
    [36, 0.2, 4.478],
    [40, 0.2, 2.314],
    [44, 0.2, 1.11],
    [36, 0.4, 7.101],
    [40, 0.4, 5.312],
    [44, 0.4, 3.948],
  ])("spot %d and volatility %d give %d", (spot, volatility, published) => {
    const estimate = price(option(PUT, 50), stock(spot, volatility, 50, 50_000), polynomialBasis(3), 20_000);
    expectWithinError(estimate, published);
    expect(estimate.standardError).toBeLessThan(0.03);
  });

  test("a broken line gives the first value too", () => {
    expectWithinError(price(option(PUT, 50), stock(36, 0.2, 50, 30_000), piecewiseLinearBasis(8)), 4.478);
  });
});

test("a put that pays on the last date only has the value of Black and Scholes", () => {
  expectWithinError(price(option(PUT, 4, 4), stock(36, 0.2, 4, 40_000)), blackScholes(PUT, 36, 0.2));
});

test("so has an American call, which is never worth using early", () => {
  expectWithinError(price(option(CALL, 4), stock(40, 0.3, 4, 40_000)), blackScholes(CALL, 40, 0.3));
});

test("without volatility, a put is used at once and a call at the end", () => {
  expect(price(option(PUT, 5), stock(36, 0, 5, 1))).toEqual({ value: 4 });
  expect(price(option(CALL, 5), stock(44, 0, 5, 3)).value).toBeCloseTo(44 - STRIKE * Math.exp(-RATE), 10);
  expect(price(option(CALL, 5), stock(10, 0, 5, 3))).toEqual({ value: 0, standardError: 0 });
});

test("an overfitted rule gains nothing on fresh paths", () => {
  const { value, standardError } = price(option(PUT, 50), stock(36, 0.2, 50, 5000), polynomialBasis(5), 30);
  expect(value).toBeLessThan(4.478 - 3 * standardError);
});

test("more paths and dates leave the earlier ones alone, and the two purposes share no path", () => {
  const small = stock(40, 0.2, 3, 5);
  const [few, many] = [small, { ...small, paths: 9, lastDate: 6 }].map((size) =>
    samplePaths(size, "fitting"),
  );
  expect(many.slice(0, 4).map((states) => states.slice(0, 5))).toEqual(few);
  expect(samplePaths(small, "valuing")[1].some((state) => few[1].includes(state))).toBe(false);
});

test("a mean-reverting process has its exact mean", () => {
  const process = { kind: "log-ou", start: 20, logMean: 4, reversion: 0.7, volatility: 0.5 };
  const paths = samplePaths({ process, stepLength: 0.5, lastDate: 4, paths: 20_000, seed: 1 }, "valuing");
  expectWithinError(estimateMean(paths[4]), momentsAt(process, 2).mean);
});

test("a hedge keeps the value of waiting and removes most of its noise", () => {
  const sampling = stock(40, 0.2, 20, 10_000);
  const paths = samplePaths(sampling, "fitting");
  const basis = piecewiseLinearBasis(8);
  const earnedToday = (hedge) => {
    const byDate = [];
    fitStoppingRule(option(PUT, 20, 20), paths, basis, (date, earnedLater) => {
      hedge?.(date, earnedLater);
      byDate[date] = estimateMean(earnedLater);
    });
    return byDate[0];
  };
  const hedged = earnedToday(prepareHedge(sampling, paths, basis));
  expectWithinError(hedged, blackScholes(PUT, 40, 0.2));
  expect(hedged.standardError).toBeLessThan(earnedToday().standardError / 2.5);
});
