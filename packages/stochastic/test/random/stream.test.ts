import { describe, expect, it } from "vitest";
import { createStream } from "../../src/random";
import { mean, normalCdf, variance } from "../../src/statistics";

const draws = (count, draw) => Float64Array.from({ length: count }, (_, index) => draw(index));

function kolmogorovStatistic(sample, cdf) {
  const distances = sample.toSorted().map((x, rank) => Math.abs(cdf(x) - (rank + 0.5) / sample.length));
  return Math.sqrt(sample.length) * distances.reduce((a, b) => Math.max(a, b));
}
const KOLMOGOROV_AT_ONE_IN_A_THOUSAND = 1.95;

describe("random streams", () => {
  it("repeat for the same seed and names, and differ for any other", () => {
    const first = (...key) => createStream(...key).uniform();
    expect(first(1, "price", 7)).toBe(first(1, "price", 7));
    const others = [first(1, "price", 7), first(2, "price", 7), first(1, "price", 8), first(1, "price7")];
    expect(new Set(others).size).toBe(4);
  });

  it("draw normals with the right distribution, tails included", () => {
    const stream = createStream(1);
    const sample = draws(1e6, () => stream.normal());
    expect(kolmogorovStatistic(sample, normalCdf)).toBeLessThan(KOLMOGOROV_AT_ONE_IN_A_THOUSAND);
    expect(Math.abs(variance(sample) - 1)).toBeLessThan(4 * Math.sqrt(2 / sample.length));
    const expected = 2 * normalCdf(-3.5) * sample.length;
    const found = sample.filter((x) => Math.abs(x) > 3.5).length;
    expect(Math.abs(found - expected)).toBeLessThan(4 * Math.sqrt(expected));
  });

  it("start independently for neighbouring names", () => {
    const starts = draws(50_000, (path) => createStream(1, "price", path).uniform());
    expect(kolmogorovStatistic(starts, (x) => x)).toBeLessThan(KOLMOGOROV_AT_ONE_IN_A_THOUSAND);
    const products = starts.slice(1).map((x, index) => 12 * (x - 0.5) * (starts[index] - 0.5));
    expect(Math.abs(mean(products))).toBeLessThan(4 / Math.sqrt(products.length));
  });
});

it("normals fills an array with the draws that normal gives one by one", () => {
  const [one, many] = [createStream(3, "a"), createStream(3, "a")];
  const filled = [...many.normals(new Float64Array(5000)), ...many.normals(new Float64Array(7))];
  expect(filled).toEqual(filled.map(() => one.normal()));
});
