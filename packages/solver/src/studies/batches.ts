import type { Samples } from "../contract";

const BATCHES = 32;

/** Deviations from the mean, in which all that an interval needs survives rounding to a few digits. */
function batchMeans(sample: readonly (number | null)[]): number[] | undefined {
  const sums = new Array<number>(Math.min(BATCHES, sample.length)).fill(0);
  const values = sample.filter((entry) => entry !== null);
  if (values.length < 2) return undefined;
  const centre = values.reduce((sum, value) => sum + value, 0) / values.length;
  for (const [path, entry] of sample.entries()) sums[path % sums.length]! += (entry ?? centre) - centre;
  return sums.map((sum) => Number(((sum * sums.length) / values.length).toPrecision(5)) + 0);
}

/**
 * Shrinks the paths to 32 batches. Runs whose paths pair have batches that pair, so their differences keep an
 * interval, at a cost of about 4 % in its width. Shrinking twice changes nothing.
 */
export function inBatches(samples: Samples): Samples {
  if (samples.pairing.startsWith("batches of ")) return samples;
  const paths = Object.values(samples.values)[0]?.length ?? 0;
  const values = Object.entries(samples.values).flatMap(([key, sample]) => {
    const batches = batchMeans(sample);
    return batches ? [[key, batches] as const] : [];
  });
  return { pairing: `batches of ${paths}: ${samples.pairing}`, values: Object.fromEntries(values) };
}
