import { createStream } from "../random";

/** Paths of a one-factor Markov process over equally spaced dates. */
export interface Simulation {
  /** The state at date 0. */
  start: number;
  /** The state one date on, given a standard normal shock. */
  step(state: number, shock: number): number;
  lastDate: number;
  paths: number;
  seed: number;
}

/** The state on every path, for each date from 0: regressions read one date at a time. */
export type Paths = readonly Float64Array[];

/** A rule is fitted on one set of paths and valued on another, so that it cannot profit from hindsight. */
type Purpose = "fitting" | "valuing";

/** Path n takes the n-th draw of each date's stream, so more paths or dates change no earlier draw. */
export function drawShocks(
  { seed }: Simulation,
  purpose: Purpose,
  date: number,
  into: Float64Array,
): Float64Array {
  const stream = createStream(seed, "lsm", purpose, date);
  for (let path = 0; path < into.length; path++) into[path] = stream.normal();
  return into;
}

function advance({ step }: Simulation, states: Float64Array, shocks: Float64Array): Float64Array {
  const next = new Float64Array(states.length);
  for (let path = 0; path < states.length; path++) next[path] = step(states[path]!, shocks[path]!);
  return next;
}

export function simulateDates(simulation: Simulation, purpose: Purpose): Paths {
  const dates: Float64Array[] = [new Float64Array(simulation.paths).fill(simulation.start)];
  const shocks = new Float64Array(simulation.paths);
  for (let date = 1; date <= simulation.lastDate; date++) {
    dates.push(advance(simulation, dates[date - 1]!, drawShocks(simulation, purpose, date, shocks)));
  }
  return dates;
}
