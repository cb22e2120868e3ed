import { createStream } from "@hedgerow/stochastic/random";
import { estimateMean } from "@hedgerow/stochastic/statistics";
import { expect, it } from "vitest";
import { differenceOf } from "../../src/comparison/differences";
import { priceInterval } from "../../src/comparison/prices";

function simulated(values, pairing = "same") {
  const metrics = Object.entries(values).map(([key, sample]) => ({
    key,
    ...estimateMean(sample.filter((entry) => entry !== null)),
  }));
  return { metrics, outcomes: [], samples: { pairing, values } };
}

// Student's sleep data (Biometrika, 1908). The intervals are those that R's t.test prints.
const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];

it("gives Student's paired interval", () => {
  const difference = differenceOf(simulated({ x: first }), simulated({ x: second }), "x");
  expect(difference).toMatchObject({ basis: "paired", withinNoise: false });
  expect(difference.interval.low).toBeCloseTo(0.7001142, 6);
  expect(difference.interval.high).toBeCloseTo(2.4598858, 6);
});

it("gives Welch's interval where the random numbers differ", () => {
  const difference = differenceOf(simulated({ x: first }), simulated({ x: second }, "other"), "x");
  expect(difference).toMatchObject({ basis: "unpaired", withinNoise: true });
  expect(difference.interval.low).toBeCloseTo(-0.2054832, 6);
  expect(difference.interval.high).toBeCloseTo(3.3654832, 6);
});

it("does not pair samples of different lengths", () => {
  expect(differenceOf(simulated({ x: first }), simulated({ x: second.slice(1) }), "x").basis).toBe(
    "unpaired",
  );
});

it("uses the one error there is when the other result is exact", () => {
  const exact = { metrics: [{ key: "x", value: 0 }] };
  const difference = differenceOf(exact, { metrics: [{ key: "x", value: 3, standardError: 1 }] }, "x");
  expect(difference.interval.low).toBeCloseTo(3 - 1.959964, 6);
});

it("claims no interval from a single path, and no noise between equal runs", () => {
  expect(differenceOf(simulated({ x: [1] }), simulated({ x: [2] }), "x")).toMatchObject({
    value: 1,
    basis: "unknown",
    interval: null,
  });
  expect(differenceOf(simulated({ x: first }), simulated({ x: first }), "x")).toMatchObject({
    value: 0,
    standardError: 0,
    withinNoise: false,
  });
});

it("covers the truth 95 times in 100, for a mean, a mean among investors and a cost per unit", () => {
  // With luck u uniform, those above a threshold invest, after waiting 10 (1 - u), and are each paid a grant.
  const run = (luck, threshold, grant) =>
    simulated({
      uptake: luck.map((u) => Number(u > threshold)),
      meanWait: luck.map((u) => (u > threshold ? 10 * (1 - u) : null)),
      publicCost: luck.map((u) => (u > threshold ? grant : 0)),
    });
  const trials = 2000;
  const covered = [0, 0, 0];
  for (let trial = 0; trial < trials; trial++) {
    const stream = createStream(1, "coverage", trial);
    const luck = Array.from({ length: 200 }, () => stream.uniform());
    const [before, after] = [run(luck, 0.6, 0), run(luck, 0.3, 3)];
    const [uptake, wait] = ["uptake", "meanWait"].map((key) => differenceOf(before, after, key));
    const perUnit = priceInterval({ key: "uptake", better: "more" }, before, after);
    const truths = [
      [uptake.interval, 0.3],
      [wait.interval, 3.5 - 2],
      [perUnit, (0.7 * 3) / 0.3],
    ];
    for (const [index, [{ low, high }, truth]] of truths.entries())
      covered[index] += low <= truth && truth <= high;
  }
  // Three standard errors of a count of 2,000.
  for (const count of covered) expect(Math.abs(count / trials - 0.95)).toBeLessThan(0.015);
});
