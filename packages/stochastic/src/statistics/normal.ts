import cdf from "@stdlib/stats-base-dists-normal-cdf";
import inverseCdf from "@stdlib/stats-base-dists-normal-quantile";

export function normalCdf(x: number): number {
  return cdf(x, 0, 1);
}

export function normalQuantile(probability: number): number {
  return inverseCdf(probability, 0, 1);
}
