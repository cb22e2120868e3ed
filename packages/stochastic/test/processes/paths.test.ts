import { expect, test } from "vitest";
import { type Gbm, type LogOu, momentsAt, simulatePaths } from "../../src/processes";
import { estimateMean, mean, variance } from "../../src/statistics";

const ou: LogOu = { kind: "log-ou", start: 30, logMean: 3.92, reversion: 0.8, volatility: 0.28 };
const gbm: Gbm = { kind: "gbm", start: 100, drift: 0.05, volatility: 0.2 };

test("moments match their closed forms", () => {
  expect(momentsAt(gbm, 3).mean).toBeCloseTo(100 * Math.exp(0.15), 10);
  expect(momentsAt(gbm, 3).standardDeviation).toBeCloseTo(
    100 * Math.exp(0.15) * Math.sqrt(Math.exp(0.12) - 1),
    10,
  );
  expect(momentsAt(ou, 500).mean).toBeCloseTo(Math.exp(3.92 + 0.28 ** 2 / 3.2), 10);
  expect(momentsAt({ ...ou, reversion: 0 }, 2).mean).toBeCloseTo(30 * Math.exp(0.28 ** 2), 10);
});

test("long steps keep the exact moments and the exact correlation", () => {
  const correlation = [
    [1, 0.6],
    [0.6, 1],
  ];
  const paths = simulatePaths({
    seed: 1,
    paths: 20_000,
    steps: 2,
    stepLength: 2,
    processes: { ou, gbm },
    correlation,
  });
  for (const [process, last] of [
    [ou, paths.ou[2]],
    [gbm, paths.gbm[2]],
  ]) {
    const { value, standardError } = estimateMean(last);
    expect(Math.abs(value - momentsAt(process, 4).mean)).toBeLessThan(4 * standardError);
    expect(Math.sqrt(variance(last)) / momentsAt(process, 4).standardDeviation).toBeCloseTo(1, 1);
  }
  const [x, y] = [paths.ou[2].map(Math.log), paths.gbm[2].map(Math.log)];
  const covariance = mean(x.map((value, path) => value * y[path])) - mean(x) * mean(y);
  expect(Math.abs(covariance - (0.6 * 0.28 * 0.2 * (1 - Math.exp(-3.2))) / 0.8)).toBeLessThan(0.003);
});

test("a path does not depend on what else is simulated", () => {
  const few = simulatePaths({ seed: 2, paths: 3, steps: 2, processes: { gbm } });
  const many = simulatePaths({ seed: 2, paths: 9, steps: 5, processes: { ou, gbm } });
  expect(many.gbm[2].slice(0, 3)).toEqual(few.gbm[2]);
});

test("perfect correlation and no volatility work, and an impossible correlation is refused", () => {
  const processes = { a: gbm, b: gbm, c: { ...gbm, volatility: 0 } };
  const simulate = (rho) =>
    simulatePaths({
      seed: 1,
      paths: 1,
      steps: 1,
      processes,
      correlation: [
        [1, rho, 0],
        [rho, 1, 0],
        [0, 0, 1],
      ],
    });
  const { a, b, c } = simulate(1);
  expect(a[1][0]).toBeCloseTo(b[1][0], 5);
  expect(c[1][0]).toBeCloseTo(100 * Math.exp(0.05), 10);
  expect(() => simulate(1.2)).toThrow(/positive semi-definite/);
});
