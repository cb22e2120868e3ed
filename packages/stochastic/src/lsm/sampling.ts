import type { PathSet, Process } from "../processes";
import { logCovariance, logStep } from "../processes/process";
import { createStream } from "../random";

/** Paths of one process over equally spaced dates, from date 0. */
export interface Sampling {
  process: Process;
  /** The time between two dates, in the process's unit. */
  stepLength: number;
  lastDate: number;
  paths: number;
  seed: number;
}

/** A rule is fitted on one set of paths and valued on another, so that it cannot profit from hindsight. */
type Purpose = "fitting" | "valuing";

/** The exact law of the state one date on. */
export class Transition {
  private readonly persistence: number;
  private readonly shift: number;
  private readonly deviation: number;

  constructor({ process, stepLength }: Sampling) {
    ({ persistence: this.persistence, shift: this.shift } = logStep(process, stepLength));
    this.deviation = Math.sqrt(logCovariance(process, process, stepLength));
  }

  /** Given a standard normal shock. */
  next(state: number, shock: number): number {
    const kept = this.persistence === 1 ? state : state ** this.persistence;
    return kept * Math.exp(this.shift + this.deviation * shock);
  }

  /** `next` for each of the states, in place. */
  moveAll(states: Float64Array, shocks: Float64Array): void {
    const { persistence, shift, deviation } = this;
    if (persistence !== 1) for (let at = 0; at < states.length; at++) states[at]! **= persistence;
    for (let at = 0; at < states.length; at++) states[at]! *= Math.exp(shift + deviation * shocks[at]!);
  }

  /** The lognormal mean lies at a shock of half the deviation. */
  expected(state: number): number {
    return this.next(state, this.deviation / 2);
  }
}

const SHOCKS = new Float64Array(2048);

/**
 * Moves states on to `date`, in place. The n-th takes the n-th draw of that date's stream, so more paths
 * or dates change no earlier draw. Unlike a stream for each path, this lets a valuation hold one date at a time.
 */
export function advance(
  sampling: Sampling,
  purpose: Purpose,
  date: number,
  states: Float64Array,
): Float64Array {
  const transition = new Transition(sampling);
  const stream = createStream(sampling.seed, "lsm", purpose, date);
  for (let start = 0; start < states.length; start += SHOCKS.length) {
    const some = states.subarray(start, start + SHOCKS.length);
    transition.moveAll(some, stream.normals(SHOCKS.subarray(0, some.length)));
  }
  return states;
}

export function samplePaths(sampling: Sampling, purpose: Purpose): PathSet {
  const dates: PathSet = [new Float64Array(sampling.paths).fill(sampling.process.start)];
  for (let date = 1; date <= sampling.lastDate; date++) {
    dates.push(advance(sampling, purpose, date, dates[date - 1]!.slice()));
  }
  return dates;
}
