import { advance, type Sampling } from "../../src/lsm/sampling";
import type { StoppingProblem, StoppingRule } from "../../src/lsm/stopping";
import { type Estimate, estimateMean } from "../../src/statistics";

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
    const stopped = rule.stopSome(date, states, payoffs);
    const presentValue = problem.discount ** date;
    const done = sampling.paths - states.length;
    for (let at = 0; at < stopped; at++) earned[done + at] = presentValue * payoffs[at]!;
    states = states.subarray(0, states.length - stopped);
  }
  return estimateMean(earned);
}
