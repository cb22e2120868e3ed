import { Matrix, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { piecewiseLinearBasis, polynomialBasis } from "../../src/lsm";
import { createStream } from "../../src/random";

const stream = createStream(1, "basis");
const states = Float64Array.from({ length: 600 }, () => 100 * Math.exp(0.4 * stream.normal()));
const noisy = states.map((state) => Math.max(state - 100, 0) + 10 * stream.normal());

test.each([1, 2, 3, 5])("a polynomial of degree %i equals the fit by QR decomposition", (degree) => {
  const powers = (state) => Array.from({ length: degree + 1 }, (_, power) => (state / 100) ** power);
  const coefficients = solve(new Matrix(Array.from(states, powers)), Matrix.columnVector(noisy));
  const curve = polynomialBasis(degree)(states).fit(noisy);
  for (const state of [50, 100, 220]) {
    expect(curve.at(state)).toBeCloseTo(Matrix.rowVector(powers(state)).mmul(coefficients).get(0, 0), 6);
  }
});

test("a broken line leaves residuals orthogonal to itself, and follows a kink that a quadratic misses", () => {
  const line = piecewiseLinearBasis(8)(states).fit(noisy);
  const along = states.reduce((sum, state, at) => sum + (noisy[at] - line.at(state)) * line.at(state), 0);
  expect(along).toBeCloseTo(0, 6);

  const kink = states.map((state) => Math.max(state - 100, 0));
  const squares = (basis) => {
    const curve = basis(states).fit(kink);
    return states.reduce((sum, state, at) => sum + (kink[at] - curve.at(state)) ** 2, 0);
  };
  expect(squares(piecewiseLinearBasis(8))).toBeLessThan(squares(polynomialBasis(2)) / 10);
});

describe.each([
  ["a cubic", polynomialBasis(3)],
  ["a broken line of 5 pieces", piecewiseLinearBasis(5)],
  ["a broken line of 8 pieces", piecewiseLinearBasis(8)],
])("%s", (_, basis) => {
  const straight = () => states.map((state) => 3 * state - 7);

  test("recovers a straight line, also beyond the states", () => {
    const curve = basis(states).fit(straight());
    for (const state of [0, 100, 1000]) expect(curve.at(state)).toBeCloseTo(3 * state - 7, 5);
  });

  test("hedges by the line's slope", () => {
    const values = straight();
    expect(basis(states).hedgeAgainst(states)(values).at(100)).toBeCloseTo(-7, 6);
    for (const value of values) expect(value).toBeCloseTo(-7, 6);
  });

  test("gives the mean for states that are all alike", () => {
    expect(
      basis(Float64Array.of(0.1, 0.1, 0.1))
        .fit(Float64Array.of(1, 2, 6))
        .at(5),
    ).toBeCloseTo(3, 12);
    expect(basis(Float64Array.of(0)).fit(Float64Array.of(4)).at(0)).toBeCloseTo(4, 12);
  });

  test("passes through two points", () => {
    const curve = basis(Float64Array.of(1, 3)).fit(Float64Array.of(10, 20));
    expect(curve.at(1)).toBeCloseTo(10, 9);
    expect(curve.at(3)).toBeCloseTo(20, 9);
  });
});
