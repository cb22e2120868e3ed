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

  /** The lognormal mean lies at a shock of half the deviation. */
  expected(state: number): number {
    return this.next(state, this.deviation / 2);
  }
}

/**
 * Path n takes the n-th draw of each date's stream, so more paths or dates change no earlier draw.
 * Unlike a stream for each path, this lets a valuation hold one date at a time.
 */
export function drawShocks(
  { seed }: Sampling,
  purpose: Purpose,
  date: number,
  into: Float64Array,
): Float64Array {
  const stream = createStream(seed, "lsm", purpose, date);
  for (let path = 0; path < into.length; path++) into[path] = stream.normal();
  return into;
}

function advance(transition: Transition, states: Float64Array, shocks: Float64Array): Float64Array {
  const next = new Float64Array(states.length);
  for (let path = 0; path < states.length; path++) next[path] = transition.next(states[path]!, shocks[path]!);
  return next;
}

export function samplePaths(sampling: Sampling, purpose: Purpose): PathSet {
  const transition = new Transition(sampling);
  const dates: PathSet = [new Float64Array(sampling.paths).fill(sampling.process.start)];
  const shocks = new Float64Array(sampling.paths);
  for (let date = 1; date <= sampling.lastDate; date++) {
    dates.push(advance(transition, dates[date - 1]!, drawShocks(sampling, purpose, date, shocks)));
  }
  return dates;
}
