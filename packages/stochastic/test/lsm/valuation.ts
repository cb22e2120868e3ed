import { advance, type Sampling } from "../../src/lsm/sampling";
import type { StoppingProblem, StoppingRule } from "../../src/lsm/stopping";
import { type Estimate, estimateMean } from "../../src/statistics";

/** Packs the states that go on, and the payoffs of those that stop, at the front. Returns how many stop. */
function stopSome(rule: StoppingRule, date: number, states: Float64Array, payoffs: Float64Array): number {
  let running = 0;
  let stopped = 0;
  for (let path = 0; path < states.length; path++) {
    const state = states[path]!;
    const payoff = payoffs[path]!;
    if (rule.stops(date, state, payoff)) payoffs[stopped++] = payoff;
    else states[running++] = state;
  }
  return stopped;
}

/**
 * Follows a rule on fresh paths, each only until it stops. No rule beats the best one,
 * so the estimate is a lower bound of the right's value, up to its standard error.
 */
export function valueStoppingRule(
  problem: StoppingProblem,
  rule: StoppingRule,
  sampling: Sampling,
): Estimate {
  const earned = new Float64Array(sampling.paths);
  const payoffs = new Float64Array(sampling.paths);
  let states = new Float64Array(sampling.paths).fill(sampling.process.start);
  for (let date = 0; date <= sampling.lastDate && states.length > 0; date++) {
    if (date > 0) advance(sampling, "valuing", date, states);
    problem.payoffs(date, states, payoffs);
    const stopped = stopSome(rule, date, states, payoffs);
    const presentValue = problem.discount ** date;
    const taken = payoffs.subarray(0, stopped).map((payoff) => presentValue * payoff);
    earned.set(taken, sampling.paths - states.length);
    states = states.subarray(0, states.length - stopped);
  }
  return estimateMean(earned);
}
