import { expect, it } from "vitest";
import { createSobol, cutQuantile } from "../../src/sampling";
import { mean, variance } from "../../src/statistics";

const points = (dimensions, count, seed = 1) => {
  const sobol = createSobol(dimensions, seed);
  return Array.from({ length: count }, (_, index) => sobol(index));
};

it("puts one of 256 points in each 256th of every dimension, and in each square of the first two", () => {
  const cube = points(64, 256);
  for (let axis = 0; axis < 64; axis++)
    expect(new Set(cube.map((point) => Math.floor(256 * point[axis]))).size).toBe(256);
  expect(new Set(cube.map(([x, y]) => `${Math.floor(16 * x)} ${Math.floor(16 * y)}`)).size).toBe(256);
});

it("integrates without bias, and far better than random points", () => {
  // The product has mean 1 and variance (13/12)^8 - 1.
  const product = (point) => point.reduce((all, x) => all * (x + 0.5), 1);
  const estimates = Array.from({ length: 30 }, (_, seed) => mean(points(8, 256, seed).map(product)));
  expect(Math.abs(mean(estimates) - 1)).toBeLessThan(3 * Math.sqrt(variance(estimates) / 30));
  expect(variance(estimates)).toBeLessThan(((13 / 12) ** 8 - 1) / 256 / 10);
});

it("keeps earlier dimensions when one is added", () => {
  expect(createSobol(5, 3)(17).slice(0, 3)).toEqual(createSobol(3, 3)(17));
});

it.each([
  [{ distribution: "uniform", low: -1, high: 3 }, { lowest: 0 }, 1.5, 0.75],
  [{ distribution: "triangular", low: 0, mode: 1, high: 5 }, {}, 2, 21 / 18],
  [{ distribution: "triangular", low: -1, mode: 0, high: 1 }, { lowest: 0 }, 1 / 3, 1 / 18],
  [{ distribution: "normal", mean: 0, sd: 1 }, { lowest: 0 }, Math.sqrt(2 / Math.PI), 1 - 2 / Math.PI],
  [{ distribution: "normal", mean: 0, sd: 1 }, { lowest: 10 }, 10.0981, 0.0094],
  [{ distribution: "lognormal", mean: 2, sd: 0.5 }, { lowest: 0 }, 2, 0.25],
  [{ distribution: "normal", mean: 4, sd: 0 }, { highest: 3 }, 3, 0],
])("%j within %j has its known mean and variance", (law, bounds, expectedMean, expectedVariance) => {
  const quantile = cutQuantile(law, bounds);
  const draws = Array.from({ length: 8192 }, (_, index) => quantile((index + 0.5) / 8192));
  expect(mean(draws)).toBeCloseTo(expectedMean, 3);
  expect(variance(draws)).toBeCloseTo(expectedVariance, 2);
});
