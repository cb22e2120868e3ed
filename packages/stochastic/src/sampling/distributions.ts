import { normalCdf, normalQuantile } from "../statistics";

/** The `mean` and `sd` of a lognormal are those of the value itself, before any cut. */
export type Distribution =
  | { distribution: "uniform"; low: number; high: number }
  | { distribution: "triangular"; low: number; mode: number; high: number }
  | { distribution: "normal" | "lognormal"; mean: number; sd: number };

export interface Bounds {
  lowest?: number;
  highest?: number;
}

type Quantile = (probability: number) => number;

const clamp = (value: number, lowest: number, highest: number): number =>
  Math.min(Math.max(value, lowest), highest);

/** So far out, the chance beyond z falls as exp(-z² / 2) / z. Gives the z that leaves this share of the tail beyond it. */
function farTail(start: number, share: number): number {
  const rough = Math.sqrt(start ** 2 - 2 * Math.log(share));
  return Math.sqrt(rough ** 2 - 2 * Math.log(rough / start));
}

function cutNormal(mean: number, sd: number, lowest: number, highest: number): Quantile {
  // Chances near 1 lose their digits, so the upper tail is reckoned as the lower one, mirrored.
  if (lowest > mean) {
    const mirrored = cutNormal(-mean, sd, -highest, -lowest);
    return (probability) => -mirrored(1 - probability);
  }
  if (sd === 0 || highest === Number.NEGATIVE_INFINITY) return () => Math.min(mean, highest);
  const [from, to] = [normalCdf((lowest - mean) / sd), normalCdf((highest - mean) / sd)];
  if (to < 1e-10) return (probability) => mean - sd * farTail((mean - highest) / sd, probability);
  return (probability) => mean + sd * normalQuantile(from + probability * (to - from));
}

function cutTriangle(low: number, mode: number, high: number, lowest: number, highest: number): Quantile {
  if (low === high) return () => low;
  const [rising, falling] = [(high - low) * (mode - low), (high - low) * (high - mode)];
  const below = (value: number): number => {
    if (value <= low || value >= high) return value <= low ? 0 : 1;
    return value <= mode ? (value - low) ** 2 / rising : 1 - (high - value) ** 2 / falling;
  };
  const [from, to, atMode] = [below(lowest), below(highest), (mode - low) / (high - low)];
  return (probability) => {
    const chance = from + probability * (to - from);
    return chance <= atMode ? low + Math.sqrt(chance * rising) : high - Math.sqrt((1 - chance) * falling);
  };
}

function quantileWithin(law: Distribution, lowest: number, highest: number): Quantile {
  switch (law.distribution) {
    case "uniform": {
      const [low, high] = [clamp(law.low, lowest, highest), clamp(law.high, lowest, highest)];
      return (probability) => low + probability * (high - low);
    }
    case "triangular":
      return cutTriangle(law.low, law.mode, law.high, lowest, highest);
    case "normal":
      return cutNormal(law.mean, law.sd, lowest, highest);
    case "lognormal": {
      const variance = Math.log1p((law.sd / law.mean) ** 2);
      const logOf = (bound: number): number => Math.log(Math.max(bound, 0));
      const logMean = Math.log(law.mean) - variance / 2;
      const ofLog = cutNormal(logMean, Math.sqrt(variance), logOf(lowest), logOf(highest));
      return (probability) => Math.exp(ofLog(probability));
    }
  }
}

/**
 * The quantile function of a distribution, given that its value lies within the bounds. No draws pile up on a bound,
 * unless the whole distribution lies beyond it.
 */
export function cutQuantile(law: Distribution, bounds: Bounds = {}): Quantile {
  const { lowest = Number.NEGATIVE_INFINITY, highest = Number.POSITIVE_INFINITY } = bounds;
  const quantile = quantileWithin(law, lowest, highest);
  return (probability) => clamp(quantile(probability), lowest, highest);
}
