import { expect, it } from "vitest";
import { findBox, sobolIndices, valueOfKnowing } from "../../src/exploration";
import { createStream } from "../../src/random";
import { createSobol } from "../../src/sampling";

const cube = (inputs, count, seed = 1) => {
  const sobol = createSobol(inputs, seed);
  return Array.from({ length: count }, (_, index) => sobol(index));
};

it.each([
  // Two indicators multiplied: each has a first-order index of 1/3, and the interaction has the rest.
  ["a corner", ([x, y]) => Number(x > 0.5 && y > 0.5), [1 / 3, 1 / 3, 0, 0], [2 / 3, 2 / 3, 0, 0]],
  // Variances of 0.21 and 1/12.
  ["a step and a slope", ([x, y]) => Number(x > 0.3) + y, [0.716, 0.284, 0, 0], [0.716, 0.284, 0, 0]],
  // Each input alone explains 1/12 of a variance of 1/4.
  ["a diagonal threshold", ([x, y]) => Number(x + y > 1), [1 / 3, 1 / 3, 0, 0], [2 / 3, 2 / 3, 0, 0]],
])("finds the Sobol indices of %s, within their intervals", (_, formula, firsts, totals) => {
  for (const seed of [1, 2, 3]) {
    const points = cube(4, 256, seed);
    for (const [input, { first, total }] of sobolIndices(points, points.map(formula)).inputs.entries()) {
      for (const [{ value, interval }, truth] of [
        [first, firsts[input]],
        [total, totals[input]],
      ]) {
        expect(Math.abs(value - truth)).toBeLessThan(0.07);
        expect(interval.low).toBeLessThanOrEqual(truth);
        expect(interval.high).toBeGreaterThanOrEqual(truth);
      }
    }
  }
});

it("values an input by the choices that it changes", () => {
  // Choosing x + y - 1 or nothing: knowing x is worth E max(x - 1/2, 0) = 1/8.
  const points = cube(3, 1024);
  const payoffs = points.map(([x, y]) => [0, x + y - 1]);
  const worth = (input) =>
    valueOfKnowing(
      points.map((point) => point[input]),
      payoffs,
    );
  expect(worth(0)).toBeCloseTo(1 / 8, 2);
  expect(worth(2)).toBeLessThan(0.005);
});

it("recovers a box among idle inputs, and none where there is nothing to find", () => {
  const points = cube(6, 512);
  const box = findBox(
    points,
    points.map((point) => point[1] > 0.6 && point[4] < 0.35),
  );
  expect(box).toMatchObject({ coverage: 1, density: 1 });
  expect(box.limits).toEqual([
    { input: 1, side: "above", inside: expect.closeTo(0.6, 1), outside: expect.closeTo(0.6, 1) },
    { input: 4, side: "below", inside: expect.closeTo(0.35, 1), outside: expect.closeTo(0.35, 1) },
  ]);
  expect(
    findBox(
      points,
      points.map(() => false),
    ),
  ).toBeNull();
});

it("finds a box where most cases are of interest, and none in noise", () => {
  const points = cube(6, 256);
  const random = createStream(1, "box");
  // All of the lower half, and two fifths of the rest.
  const box = findBox(
    points,
    points.map(([x]) => x < 0.5 || random.uniform() < 0.4),
  );
  expect(box.limits[0]).toMatchObject({ input: 0, side: "below", inside: expect.closeTo(0.5, 1) });
  expect(box.density).toBeGreaterThan(0.95);

  const inNoise = Array.from({ length: 20 }, () =>
    findBox(
      points,
      points.map(() => random.uniform() < 0.4),
    ),
  );
  expect(inNoise.filter(Boolean).length).toBeLessThanOrEqual(2);
});
