import type { PathSet } from "../processes";
import { type Basis, type Curve, WORTHLESS } from "./basis";

/** A right that can be used once, on any date up to the last, or left to lapse. */
export interface StoppingProblem {
  /** Writes what stopping pays at each state, in money of that date. A call for each path would be slower. */
  payoffs(date: number, states: Float64Array, into: Float64Array): void;
  /** The discount factor from one date to the one before. */
  discount: number;
}

function valuesOf(curve: Curve, states: Float64Array, count: number, into: Float64Array): Float64Array {
  if (curve.atAll) curve.atAll(states, count, into);
  else for (let at = 0; at < count; at++) into[at] = curve.at(states[at]!);
  return into;
}

export class StoppingRule {
  private scratch = new Float64Array(0);

  /** By date, the fitted value of waiting. */
  constructor(private readonly waiting: readonly Curve[]) {}

  /** Whether to stop and take `payoff`, the problem's payoff at this date and state. */
  stops(date: number, state: number, payoff: number): boolean {
    return payoff > 0 && payoff >= this.waiting[date]!.at(state);
  }

  /** Packs the states that go on, and the payoffs of those that stop, at the front. Returns how many stop. */
  stopSome(date: number, states: Float64Array, payoffs: Float64Array): number {
    if (this.scratch.length < states.length) this.scratch = new Float64Array(states.length);
    const waiting = valuesOf(this.waiting[date]!, states, states.length, this.scratch);
    let running = 0;
    let stopped = 0;
    for (let path = 0; path < states.length; path++) {
      const state = states[path]!;
      const payoff = payoffs[path]!;
      // `stops`, without a branch that cannot be predicted.
      const stops = +(payoff > 0) & +(payoff >= waiting[path]!);
      payoffs[stopped] = payoff;
      states[running] = state;
      stopped += stops;
      running += 1 - stops;
    }
    return stopped;
  }
}

/** The paths on which stopping pays anything at one date, packed at the front of each array. */
interface Paying {
  paths: Int32Array;
  states: Float64Array;
  now: Float64Array;
  later: Float64Array;
}

/**
 * Packs the paying paths, given every path's payoff in `into.now`, and returns their number.
 * In the same pass it discounts `earned` to the date before.
 */
function gatherPaying(states: Float64Array, earned: Float64Array, discount: number, into: Paying): number {
  const { paths, states: payingStates, now, later } = into;
  let size = 0;
  for (let path = 0; path < states.length; path++) {
    const payoff = now[path]!;
    const earnedLater = earned[path]!;
    earned[path] = discount * earnedLater;
    // Every path is written and only a paying one kept, which spares a branch that cannot be predicted.
    paths[size] = path;
    payingStates[size] = states[path]!;
    now[size] = payoff;
    later[size] = earnedLater;
    size += +(payoff > 0);
  }
  return size;
}

function stopWhereBetter(
  paying: Paying,
  size: number,
  waiting: Curve,
  earned: Float64Array,
  discount: number,
): void {
  const { paths, states, now, later } = paying;
  // The fit is done with what the paths earned later.
  const expected = valuesOf(waiting, states, size, later);
  // Picking by index spares a branch.
  const either = new Float64Array(2);
  for (let index = 0; index < size; index++) {
    const payoff = now[index]!;
    either[0] = earned[paths[index]!]!;
    either[1] = discount * payoff;
    earned[paths[index]!] = either[+(payoff >= expected[index]!)]!;
  }
}

/**
 * Least-squares Monte Carlo (Longstaff and Schwartz 2001). Working backwards, it regresses what each
 * path went on to earn on its state, among the paths on which stopping pays anything.
 *
 * `onDate` gets those earnings on all paths, discounted to the date, before the date's decision.
 * It is the place for a `Hedge`, whose fit also tells a compound option what this right is worth.
 */
export function fitStoppingRule(
  problem: StoppingProblem,
  paths: PathSet,
  basis: Basis,
  onDate?: (date: number, earnedLater: Float64Array) => void,
): StoppingRule {
  const count = paths[0]!.length;
  const earned = new Float64Array(count);
  const paying = {
    paths: new Int32Array(count),
    states: new Float64Array(count),
    now: new Float64Array(count),
    later: new Float64Array(count),
  };
  const waiting = paths.map(() => WORTHLESS);

  for (let date = paths.length - 1; date >= 0; date--) {
    onDate?.(date, earned);
    problem.payoffs(date, paths[date]!, paying.now);
    const size = gatherPaying(paths[date]!, earned, problem.discount, paying);
    if (size > 0 && date < paths.length - 1) {
      waiting[date] = basis(paying.states.subarray(0, size)).fit(paying.later.subarray(0, size));
    }
    stopWhereBetter(paying, size, waiting[date]!, earned, problem.discount);
  }
  return new StoppingRule(waiting);
}
