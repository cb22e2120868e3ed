import { mean, normalCdf, variance } from "../statistics";
import { type Fit, levelOf } from "./fit";

export const reversionOf = (fit: Fit): number => (fit.process === "gbm" ? 0 : fit.parameters.reversion);

/** The integral of exp(−decay t) over `time`: what a unit of variance a year builds up to. */
export const exposure = (decay: number, time: number): number =>
  decay === 0 ? time : -Math.expm1(-decay * time) / decay;

export function expectedLevel(fit: Fit, level: number, time: number): number {
  if (fit.process === "gbm")
    return level + (fit.parameters.drift - fit.parameters.volatility ** 2 / 2) * time;
  const longRun = fit.process === "ou" ? fit.parameters.mean : fit.parameters.logMean;
  return longRun + (level - longRun) * Math.exp(-fit.parameters.reversion * time);
}

/** How far each price of a spell lies from what the fit expects after the one before. The first has NaN. */
export function shocksOf(fit: Fit, spell: readonly number[], step: number): number[] {
  const levels = spell.map((price) => levelOf(fit.process, price));
  return levels.map((level, index) => level - expectedLevel(fit, levels[index - 1] ?? Number.NaN, step));
}

export interface Correlation {
  value: number;
  standardError: number;
  /** The steps that both series have. */
  pairs: number;
}

/** The correlation of two Brownian motions, from pairs of shocks over the same steps. Undefined for too few. */
export function correlationOf(
  fits: [Fit, Fit],
  shocks: [number, number][],
  step: number,
): Correlation | undefined {
  const pairs = shocks.length;
  const [first, second] = [shocks.map(([shock]) => shock), shocks.map(([, shock]) => shock)];
  const [firstMean, secondMean] = [mean(first), mean(second)];
  const covariance =
    shocks.reduce((sum, [a, b]) => sum + (a - firstMean) * (b - secondMean), 0) / (pairs - 1);
  const observed = covariance / Math.sqrt(variance(first) * variance(second));
  if (pairs < 4 || !Number.isFinite(observed)) return undefined;
  // Processes that revert at different speeds weigh a step's noise differently, which hides some of the correlation.
  const [a, b] = [reversionOf(fits[0]), reversionOf(fits[1])];
  const seen = exposure(a + b, step) / Math.sqrt(exposure(2 * a, step) * exposure(2 * b, step));
  return {
    value: Math.max(-1, Math.min(1, observed / seen)),
    standardError: Math.max(0, 1 - observed ** 2) / Math.sqrt(pairs - 3) / seen,
    pairs,
  };
}

const JUMP_DEVIATIONS = 5;
const FEWEST_SHOCKS = 12;

/** The shocks of more than five standard deviations, the largest first. The largest 2 % do not count towards the deviation. */
export function findJumps(shocks: readonly number[]): { place: number; deviations: number }[] {
  const sizes = Float64Array.from(shocks.filter(Number.isFinite), Math.abs).sort();
  if (sizes.length < FEWEST_SHOCKS) return [];
  const calm = sizes.subarray(0, sizes.length - Math.ceil(0.02 * sizes.length));
  const deviation = Math.sqrt(mean(calm.map((size) => size * size)));
  const jumps: { place: number; deviations: number }[] = [];
  for (const [place, shock] of shocks.entries())
    if (deviation > 1e-12 && Math.abs(shock) > JUMP_DEVIATIONS * deviation)
      jumps.push({ place, deviations: Math.abs(shock) / deviation });
  return jumps.sort((a, b) => b.deviations - a.deviations);
}

const SEASON_CHANCE = 0.001;
const SEASON_SHARE = 0.2;

/** The share of the changes' variance that their seasons explain, if it is large and beyond chance by an F test. */
export function strongSeason(changes: readonly { season: number; change: number }[]): number | undefined {
  const groups = new Map<number, number[]>();
  for (const { season, change } of changes)
    groups
      .set(season, groups.get(season) ?? [])
      .get(season)!
      .push(change);
  const [between, within] = [groups.size - 1, changes.length - groups.size];
  if (between < 1 || within < groups.size) return undefined;
  const total = variance(changes.map(({ change }) => change));
  const unexplained = [...groups.values()].reduce(
    (sum, group) => sum + (group.length - 1) * variance(group),
    0,
  );
  const ratio = (total * (changes.length - 1) - unexplained) / between / (unexplained / within);
  // Paulson's normal approximation to the F distribution.
  const [u, v, root] = [2 / (9 * between), 2 / (9 * within), Math.cbrt(Math.min(ratio, 1e12))];
  const chance = normalCdf(-((1 - v) * root - (1 - u)) / Math.sqrt(v * root ** 2 + u));
  const share = 1 - unexplained / within / total;
  return total > 1e-20 && chance < SEASON_CHANCE && share > SEASON_SHARE ? share : undefined;
}
