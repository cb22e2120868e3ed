import { type Estimate, estimateMean } from "../statistics";
import { drawShocks, type Sampling, Transition } from "./sampling";
import type { StoppingProblem, StoppingRule } from "./stopping";

/** The paths that have not stopped yet, packed at the front of each array. */
class RunningPaths {
  readonly states: Float64Array;
  readonly payoffs: Float64Array;
  /** By original path, in money of date 0. */
  readonly earned: Float64Array;
  private readonly paths: Int32Array;
  size: number;

  constructor({ paths, process }: Sampling) {
    this.states = new Float64Array(paths).fill(process.start);
    this.payoffs = new Float64Array(paths);
    this.earned = new Float64Array(paths);
    this.paths = new Int32Array(paths).map((_, path) => path);
    this.size = paths;
  }

  advance(transition: Transition, shocks: Float64Array): void {
    const { states, paths, size } = this;
    for (let index = 0; index < size; index++)
      states[index] = transition.next(states[index]!, shocks[paths[index]!]!);
  }

  stopBy(rule: StoppingRule, date: number, presentValue: number): void {
    const { states, paths, payoffs, earned, size } = this;
    let kept = 0;
    for (let index = 0; index < size; index++) {
      if (rule.stops(date, states[index]!, payoffs[index]!)) {
        earned[paths[index]!] = presentValue * payoffs[index]!;
      } else {
        states[kept] = states[index]!;
        paths[kept++] = paths[index]!;
      }
    }
    this.size = kept;
  }
}

/**
 * Follows a rule on fresh paths, of which it keeps one date at a time. No rule beats the best one,
 * so the estimate is a lower bound of the right's value, up to its standard error.
 */
export function valueStoppingRule(
  problem: StoppingProblem,
  rule: StoppingRule,
  sampling: Sampling,
): Estimate {
  const running = new RunningPaths(sampling);
  const transition = new Transition(sampling);
  const shocks = new Float64Array(sampling.paths);
  for (let date = 0; date <= sampling.lastDate && running.size > 0; date++) {
    // Stopped paths draw too, so that two rules meet the same luck on every path.
    if (date > 0) running.advance(transition, drawShocks(sampling, "valuing", date, shocks));
    problem.payoffs(date, running.states.subarray(0, running.size), running.payoffs);
    running.stopBy(rule, date, problem.discount ** date);
  }
  return estimateMean(running.earned);
}
