import { normalQuantile } from "../statistics";
import { type Fit, levelOf } from "./fit";
import { expectedLevel, exposure, reversionOf } from "./shocks";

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
  const times = Array.from({ length: STEPS + 1 }, (_, step) => (step * years) / STEPS);
  const quantiles = PROBABILITIES.map((probability) => {
    const spread = normalQuantile(probability) * fit.parameters.volatility;
    const levels = times.map(
      (time) =>
        expectedLevel(fit, levelOf(fit.process, start), time) +
        spread * Math.sqrt(exposure(2 * reversionOf(fit), time)),
    );
    return { probability, prices: fit.process === "ou" ? levels : levels.map(Math.exp) };
  });
  return { times, quantiles };
}
