import { Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { fanOf, fitProcess } from "../../src/calibration";
import { createStream } from "../../src/random";
import { mean, variance } from "../../src/statistics";

const STEP = 1 / 12;
const truth = {
  "log-ou": { logMean: 3, reversion: 1.5, volatility: 0.4 },
  gbm: { drift: 0.08, volatility: 0.3 },
};

/** Euler steps, finer than the observations, so that the test shares no formula with the fit. */
function simulate(process, seed, months) {
  const { logMean, reversion, drift, volatility } = truth[process];
  const [random, dt] = [createStream(seed, process), STEP / 5];
  let price = 20;
  return Array.from({ length: months }, () => {
    for (let step = 0; step < 5; step++) {
      const shock = volatility * Math.sqrt(dt) * random.normal();
      price *=
        process === "gbm"
          ? 1 + drift * dt + shock
          : Math.exp(reversion * (logMean - Math.log(price)) * dt + shock);
    }
    return price;
  });
}

describe("fitProcess", () => {
  it("agrees with a regression by QR decomposition", () => {
    const prices = simulate("log-ou", 1, 200);
    const logs = prices.map(Math.log);
    const design = new Matrix(logs.slice(0, -1).map((log) => [1, log]));
    const [intercept, slope] = solve(design, Matrix.columnVector(logs.slice(1))).to1DArray();
    const { parameters } = fitProcess("log-ou", [prices], STEP);
    expect(parameters.logMean).toBeCloseTo(intercept / (1 - slope), 10);
    expect(parameters.reversion).toBeCloseTo(-12 * Math.log(slope), 10);
  });

  it.each(["log-ou", "gbm"])(
    "recovers %s, with standard errors as wide as the estimates scatter",
    (process) => {
      const fits = Array.from({ length: 200 }, (_, seed) =>
        fitProcess(process, [simulate(process, seed, 1200)], STEP),
      );
      for (const [name, value] of Object.entries(truth[process])) {
        const estimates = fits.map((fit) => fit.parameters[name]);
        const error = mean(fits.map((fit) => fit.standardErrors[name]));
        expect(Math.abs(mean(estimates) - value), name).toBeLessThan(0.75 * error);
        expect(Math.abs(Math.sqrt(variance(estimates)) / error - 1), name).toBeLessThan(0.15);
      }
    },
  );

  it("makes no pair across two spells", () => {
    const fit = fitProcess(
      "gbm",
      [
        [1, 2],
        [500, 1000],
      ],
      1,
    );
    expect(fit.parameters.drift).toBeCloseTo(Math.LN2, 12);
    expect(fit.parameters.volatility).toBeCloseTo(0, 12);
  });

  it.each([
    ["no-mean-reversion", [1, 2, 4, 8, 16]],
    ["no-persistence", [1, 2, 1, 2, 1]],
    ["constant", [3, 3, 3, 3, 3]],
    ["too-short", [1, 2, 3]],
  ])("refuses by name: %s", (refusal, prices) => {
    expect(fitProcess("log-ou", [prices], 1)).toMatchObject({ refusal });
  });
});

it("fans out from the last price to the stationary distribution", () => {
  const { times, quantiles } = fanOf({ process: "log-ou", parameters: truth["log-ou"] }, 50, 20);
  expect(times.at(-1)).toBe(20);
  for (const { prices } of quantiles) expect(prices[0]).toBeCloseTo(50, 10);
  expect(quantiles[4].prices.at(-1)).toBeCloseTo(Math.exp(3 + (1.644854 * 0.4) / Math.sqrt(3)), 4);
});
