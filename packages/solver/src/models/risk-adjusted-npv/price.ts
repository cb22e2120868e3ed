import type { Values } from "./parameters";

/** The exact lognormal moments of the paper's section III. */
export function logOuMoments(
  { start, logMean, reversion, volatility }: Values["price"],
  years: number,
): { mean: number; variance: number } {
  const logCentre = logMean + (Math.log(start) - logMean) * Math.exp(-reversion * years);
  const logVariance =
    volatility ** 2 * (reversion === 0 ? years : -Math.expm1(-2 * reversion * years) / (2 * reversion));
  const mean = Math.exp(logCentre + logVariance / 2);
  return { mean, variance: mean ** 2 * Math.expm1(logVariance) };
}
