import type { Adding, MetricValue, Model, Samples } from "../contract";
import { addingOf, addsUpOf } from "./adding";
import type { ChunkSums, MetricSums, Ratio } from "./sums";

/** The standard error of the mean of values that lie these distances from it. */
function errorOf(distances: number[]): number {
  const size = distances.length;
  return size < 2
    ? 0
    : Math.sqrt(distances.reduce((sum, distance) => sum + distance ** 2, 0) / (size * (size - 1)));
}

/** How far each path or block takes the figure from its value. A mean is a ratio, and this is its linearisation. */
function distancesOf({ top, bottom }: Ratio, sums: MetricSums, isTotal: boolean): number[] {
  const ratio = sums.top / sums.bottom;
  const moved = top.map((amount, index) =>
    isTotal ? amount : (amount - ratio * (bottom[index] ?? 0)) / sums.bottom,
  );
  const centre = moved.reduce((sum, amount) => sum + amount, 0) / moved.length;
  const rounding = 1e-13 * Math.abs(isTotal ? sums.top : ratio);
  return moved.map((amount) => (Math.abs(amount - centre) <= rounding ? 0 : amount - centre));
}

/**
 * One sample from independent sources of noise, each scaled so that the variance of the whole's mean is the sum of
 * theirs. Differences between runs then pair path with path and block with block.
 */
function joined(value: number, sources: number[][]): number[] {
  const pairs = (size: number): number => size * (size - 1);
  const whole = pairs(sources.reduce((sum, { length }) => sum + length, 0));
  return sources.flatMap((distances) => {
    const scale = distances.length < 2 ? 0 : Math.sqrt(whole / pairs(distances.length));
    return distances.map((distance) => value + scale * distance);
  });
}

function estimate(sums: MetricSums, adding: Adding): { metric: MetricValue; sample?: number[] } {
  const isTotal = adding === "total";
  if (adding === "none") {
    const isShared = sums.range && !sums.hasGaps && sums.range[0] === sums.range[1];
    if (!isShared) return { metric: null };
  } else if (sums.bottom <= 0 || (isTotal && sums.hasGaps)) return { metric: null };
  const per = isTotal ? 1 : sums.bottom;
  const value = sums.range?.[0] ?? sums.top / per;

  const paths = Object.values(sums.paths).map((ratio) => distancesOf(ratio, sums, isTotal));
  const blocks = adding === "none" ? [] : distancesOf(sums.blocks, sums, isTotal);
  const sources = [...paths, blocks].filter(({ length }) => length > 0);
  // Paths that cannot be matched may still move together, so their errors add in full.
  const ofPaths = paths.reduce((sum, distances) => sum + errorOf(distances), (sums.looseError ?? 0) / per);
  const isNoisy =
    sums.looseError !== null || (sources.length > 0 && sources.every(({ length }) => length > 1));
  const hasMethodError = sums.methodError !== null && !sums.lacksMethodError;
  return {
    metric: {
      value,
      ...(isNoisy && { standardError: Math.hypot(ofPaths, errorOf(blocks)) }),
      ...(hasMethodError && { methodError: sums.methodError! / per }),
    },
    ...(sources.length > 0 &&
      paths.length < 2 &&
      sums.looseError === null && { sample: joined(value, sources) }),
  };
}

/** The population's metrics, with the noise of both paths and draws. `drawn` names the random numbers of the draws. */
export function estimatesOf(
  model: Model,
  sums: ChunkSums,
  drawn: string | undefined,
): { metrics: Record<string, MetricValue>; samples?: Samples } {
  const addsUp = addsUpOf(model);
  const estimates = Object.keys(model.metrics).map(
    (key) => [key, estimate(sums.metrics[key]!, addingOf(addsUp, key))] as const,
  );
  const samples = estimates.flatMap(([key, { sample }]) => (sample ? [[key, sample] as const] : []));
  // Without draws it is the pairing of one investor's run, with which the population then pairs too.
  const ofPaths = Object.values(sums.metrics)
    .flatMap(({ paths }) => Object.keys(paths))[0]
    ?.replace(/^\d+ /, "");
  const pairing = [ofPaths, drawn].filter(Boolean).join("; ");
  return {
    metrics: Object.fromEntries(estimates.map(([key, { metric }]) => [key, metric])),
    ...(samples.length > 0 && { samples: { pairing, values: Object.fromEntries(samples) } }),
  };
}
