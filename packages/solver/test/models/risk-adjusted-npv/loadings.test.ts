import { expect, test } from "vitest";
import { constantRiskLoading, riskLoading } from "../../../src/models/risk-adjusted-npv/loadings";

test.each([
  [0.01, 0.1, 1, 909],
  [0.01, 0.5, 10, 7.25],
  [0.01, 0.9, 20, 0.53],
  [0.05, 0.3, 5, 28.59],
  [0.05, 0.7, 15, 2.53],
  [0.05, 1, 20, 0],
  // The paper misprints these three as 38.25, 61.14 and 12.28.
  [0.01, 0.2, 5, 38.35],
  [0.05, 0.1, 5, 61.41],
  [0.05, 0.1, 20, 12.81],
])("Finger's Table 1: i = %d, c = %d, year %d gives %d per cent", (rate, ratio, year, percent) => {
  expect(100 * riskLoading(rate, ratio, year)).toBeCloseTo(percent, 2);
});

test.each([
  [0.01, 0.01, 1],
  [0.03, 0.06, 6.6],
  [0.05, 0.1, 11.7],
])("Finger's Table 2: i = %d, d = %d gives %d per cent, in every year", (rate, decline, percent) => {
  const loading = constantRiskLoading(rate, decline);
  expect(100 * loading).toBeCloseTo(percent, 1);
  for (const year of [1, 7, 30])
    expect(riskLoading(rate, (1 - decline) ** year, year)).toBeCloseTo(loading, 12);
});

test("Table 3's moments give Table 5's loadings to 0.11 points", () => {
  const margins = [823, 1221, 1187, 1176, 1172, -229];
  const variances = [179_900, 520_007, 526_708, 527_452, 527_534, 527_543];
  const printed = new Map([
    [0.001, [2.45, 2.48, 1.73, 1.3, 1.09, -2.62]],
    [0.002, [5.29, 6.01, 4.09, 3.15, 2.51, -4.06]],
    [0.003, [8.66, 11.17, 7.97, 5.92, 4.71, -5.04]],
  ]);
  for (const [aversion, loadings] of printed) {
    loadings.forEach((percent, index) => {
      const ratio = 1 - (0.5 * aversion * variances[index]) / margins[index];
      expect(Math.abs(100 * riskLoading(0.0387, ratio, 5 * (index + 1)) - percent)).toBeLessThan(0.11);
    });
  }
});

test("no loading exists in year 0, or where c is not a positive number", () => {
  expect(riskLoading(0.04, 0.5, 0)).toBeNull();
  for (const ratio of [0, -1, Number.NaN, Number.POSITIVE_INFINITY])
    expect(riskLoading(0.04, ratio, 5)).toBeNull();
});
