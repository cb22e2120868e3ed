import { expect, test } from "vitest";
import { valuerFor } from "../helpers";

const expectation = (branches, of) => branches.reduce((sum, branch) => sum + branch.chance * of(branch), 0);

function covariance(moves, first, second) {
  const meanOf = (asset) => expectation(moves, ({ returns }) => returns[asset]);
  return expectation(
    moves,
    ({ returns }) => (returns[first] - meanOf(first)) * (returns[second] - meanOf(second)),
  );
}

test("moment-matched branches have the means and covariances of Table 2", () => {
  const { assetMoves } = valuerFor({ branching: { assets: "moment-matched" } }).market;
  expect(expectation(assetMoves, ({ returns }) => returns[1])).toBeCloseTo(1.006123, 12);
  expect(expectation(assetMoves, ({ returns }) => returns[2])).toBeCloseTo(1.003737, 12);
  expect(covariance(assetMoves, 1, 1)).toBeCloseTo(1.717e-3, 9);
  expect(covariance(assetMoves, 2, 2)).toBeCloseTo(0.162e-3, 9);
  expect(covariance(assetMoves, 1, 2)).toBeCloseTo(-0.126e-3, 9);
});

test("three assets keep each of their correlations", () => {
  const assets = [[], [0.3], [-0.2, 0.1]].map((correlations) => ({ volatility: 0.1, correlations }));
  const { assetMoves } = valuerFor({ assets, branching: { assets: "moment-matched" } }).market;
  expect(covariance(assetMoves, 1, 2)).toBeCloseTo(0.003, 12);
  expect(covariance(assetMoves, 1, 3)).toBeCloseTo(-0.002, 12);
  expect(covariance(assetMoves, 2, 3)).toBeCloseTo(0.001, 12);
});

test("the paper's branches are half as wide again, and independent", () => {
  const { assetMoves } = valuerFor({}).market;
  expect(covariance(assetMoves, 1, 1)).toBeCloseTo(2.25 * 1.717e-3, 8);
  expect(covariance(assetMoves, 1, 2)).toBeCloseTo(0, 12);
});

test("with load and inflation a month has the paper's 32 branches", () => {
  const { assetMoves, shocks } = valuerFor({ branching: { load: true, inflation: true } }).market;
  expect(assetMoves.length * shocks.length).toBe(32);
});

test("countries that branch separately have the inflation covariance of Table 2", () => {
  const { market } = valuerFor({ branching: { load: true, inflation: true, byCountry: true } });
  const surprise = (shock, process, country) =>
    market.advance(market.calm[0], shock)[process][country] - market.calm[1][process][country];
  const between = (process, first, second) =>
    expectation(market.shocks, (shock) => surprise(shock, process, first) * surprise(shock, process, second));
  expect(between("inflation", 0, 1)).toBeCloseTo(1.9284e-6, 10);
  expect(between("inflation", 1, 1)).toBeCloseTo(4.0468e-6, 10);
  expect(between("loads", 0, 0)).toBeCloseTo(3.592e-3, 8);
  expect(between("loads", 0, 1)).toBeCloseTo(0, 12);
});
