import { logMoments, type Process } from "../processes";
import { normalQuantile } from "../statistics";
import type { Fit } from "./fit";

export interface Fan {
  /** Years after the last price, from 0. */
  times: number[];
  /** From the lowest to the highest, with the median in the middle. */
  quantiles: { probability: number; prices: number[] }[];
}

const PROBABILITIES = [0.05, 0.25, 0.5, 0.75, 0.95];
const STEPS = 60;

/** Where the fitted process may take the price from `start`, were its parameters known exactly. */
export function fanOf(fit: Fit, start: number, years: number): Fan {
  const process: Process =
    fit.process === "gbm"
      ? { kind: "gbm", start, ...fit.parameters }
      : { kind: "log-ou", start, ...fit.parameters };
  const times = Array.from({ length: STEPS + 1 }, (_, step) => (step * years) / STEPS);
  const moments = times.map((time) => logMoments(process, time));
  const quantiles = PROBABILITIES.map((probability) => {
    const score = normalQuantile(probability);
    return { probability, prices: moments.map((log) => Math.exp(log.mean + score * log.standardDeviation)) };
  });
  return { times, quantiles };
}
