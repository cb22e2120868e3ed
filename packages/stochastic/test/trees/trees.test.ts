import fc from "fast-check";
import { expect, test } from "vitest";
import { simulatePaths } from "../../src/processes";
import { createStream } from "../../src/random";
import { buildTree, findTreeFaults, nodeSchedule, weightedMoments } from "../../src/trees";
import { Selection } from "../../src/trees/selection";

const simulate = (seed, paths, years, volatility = 0.3) =>
  simulatePaths({
    seed,
    paths,
    steps: years - 1,
    processes: { price: { kind: "gbm", start: 50, drift: 0, volatility } },
  }).price;

test("the schedule reaches the root of the leaves early, and the leaves at the end", () => {
  const schedule = nodeSchedule(100, 24, 4);
  expect([...schedule.slice(0, 5), schedule[23]]).toEqual([1, 3, 5, 10, 12, 100]);
});

test("selection picks what trying every candidate picks", () => {
  const stream = createStream(1, "selection");
  const prices = Array.from({ length: 200 }, () => Math.exp(stream.normal()));
  const cost = (chosen) =>
    prices.reduce((sum, price) => sum + Math.min(...chosen.map((at) => (price - at) ** 2)), 0);
  const selection = new Selection(Float64Array.from(prices));
  for (let round = 0; round < 8; round++) {
    const before = selection.representatives;
    const least = Math.min(...prices.map((price) => cost([...before, price])));
    expect(selection.saving).toBeCloseTo(cost(before) - least, 8);
    selection.takeBest();
    expect(cost(selection.representatives)).toBeCloseTo(least, 8);
  }
});

test("a built tree is valid, with exactly the leaves and means asked for", () => {
  const size = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(
      size(0, 999),
      size(1, 60),
      size(0, 60),
      size(2, 9),
      size(1, 10),
      (seed, leaves, spare, years, early) => {
        const means = Array.from({ length: years }, (_, date) => 50 + date);
        const { nodes } = buildTree(
          simulate(seed, leaves + spare, years),
          nodeSchedule(leaves, years, early),
          { means },
        );
        const last = nodes.filter(({ year }) => year === years);
        expect(findTreeFaults(nodes)).toEqual([]);
        expect(last).toHaveLength(leaves);
        expect(weightedMoments(last).mean).toBeCloseTo(means.at(-1), 8);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test("the distance is that of a worked case, and identical paths make one branch", () => {
  const { nodes, distance } = buildTree([Float64Array.of(5, 5, 5, 5), Float64Array.of(1, 3, 11, 13)], [1, 2]);
  expect(nodes.map(({ price }) => price)).toEqual([5, 2, 12]);
  expect(distance).toBeCloseTo(Math.sqrt(4 / 8), 12);
  expect(buildTree(simulate(1, 20, 3, 0), [1, 3, 9]).nodes).toHaveLength(3);
});

const valid = [
  { id: 7, parent: null, year: 1, probability: 1, price: 1 },
  { id: 1, parent: 7, year: 2, probability: 0.5, price: 1 },
  { id: 2, parent: 7, year: 2, probability: 0.5, price: 1 },
  { id: 3, parent: 1, year: 3, probability: 0.5, price: 1 },
  { id: 4, parent: 2, year: 3, probability: 0.5, price: 1 },
];

test.each([
  [1, { probability: 0.4 }, /children of node 7 add up to 0.9/],
  [0, { probability: 0.5 }, /root's probability/],
  [4, { id: 3 }, /Two nodes have the id 3/],
  [4, { parent: 9 }, /no node has that id/],
  [4, { parent: 4 }, /must be in year 4/],
  [4, { parent: null }, /Exactly one node/],
  [3, { parent: 2 }, /node 1 ends in year 2/],
])("node %i with %o is a fault", (index, change, message) => {
  expect(findTreeFaults(valid.with(index, { ...valid[index], ...change }))[0].message).toMatch(message);
});
