/** A simulated value. One observation says nothing about its error, so the error may be absent. */
export interface Estimate {
  value: number;
  standardError?: number;
}

export function mean(sample: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < sample.length; index++) sum += sample[index]!;
  return sum / sample.length;
}

/** The unbiased sample variance, or 0 for a single observation. */
export function variance(sample: ArrayLike<number>): number {
  if (sample.length < 2) return 0;
  const centre = mean(sample);
  let squares = 0;
  for (let index = 0; index < sample.length; index++) squares += (sample[index]! - centre) ** 2;
  return squares / (sample.length - 1);
}

export function estimateMean(sample: ArrayLike<number>): Estimate {
  const value = mean(sample);
  return sample.length < 2
    ? { value }
    : { value, standardError: Math.sqrt(variance(sample) / sample.length) };
}

/** Interpolates between order statistics, as R and NumPy do by default. */
export function quantile(ascending: ArrayLike<number>, probability: number): number {
  const position = probability * (ascending.length - 1);
  const below = ascending[Math.floor(position)]!;
  return below + (position % 1) * (ascending[Math.ceil(position)]! - below);
}
