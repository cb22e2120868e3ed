import type { PathSet } from "../processes";
import type { Basis, Curve } from "./basis";

/** A right that can be used once, on any date up to the last, or left to lapse. */
export interface StoppingProblem {
  /** Writes what stopping pays at each state, in money of that date. A call for each path would be slower. */
  payoffs(date: number, states: Float64Array, into: Float64Array): void;
  /** The discount factor from one date to the one before. */
  discount: number;
}

export class StoppingRule {
  /** By date, the fitted value of waiting. */
  constructor(private readonly waiting: readonly Curve[]) {}

  /** Whether to stop and take `payoff`, the problem's payoff at this date and state. */
  stops(date: number, state: number, payoff: number): boolean {
    return payoff > 0 && payoff >= this.waiting[date]!.at(state);
  }
}

const WORTHLESS: Curve = { at: () => 0 };

/** The paths on which stopping pays anything at one date, packed at the front of each array. */
interface Paying {
  paths: Int32Array;
  states: Float64Array;
  now: Float64Array;
  later: Float64Array;
}

/** Packs the paying paths, given every path's payoff in `into.now`, and returns their number. */
function gatherPaying(states: Float64Array, earned: Float64Array, into: Paying): number {
  const { paths, states: payingStates, now, later } = into;
  let size = 0;
  for (let path = 0; path < states.length; path++) {
    const state = states[path]!;
    const amount = now[path]!;
    // Every path is written and only a paying one kept, which spares a branch that cannot be predicted.
    paths[size] = path;
    payingStates[size] = state;
    now[size] = amount;
    later[size] = earned[path]!;
    size += +(amount > 0);
  }
  return size;
}

function stopWhereBetter(
  { paths, states, now }: Paying,
  size: number,
  waiting: Curve,
  earned: Float64Array,
): void {
  for (let index = 0; index < size; index++) {
    if (now[index]! >= waiting.at(states[index]!)) earned[paths[index]!] = now[index]!;
  }
}

function discountAll(amounts: Float64Array, discount: number): void {
  for (let index = 0; index < amounts.length; index++) amounts[index]! *= discount;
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
    discountAll(earned, problem.discount);
    onDate?.(date, earned);
    problem.payoffs(date, paths[date]!, paying.now);
    const size = gatherPaying(paths[date]!, earned, paying);
    if (size > 0 && date < paths.length - 1) {
      waiting[date] = basis(paying.states.subarray(0, size)).fit(paying.later.subarray(0, size));
    }
    stopWhereBetter(paying, size, waiting[date]!, earned);
  }
  return new StoppingRule(waiting);
}
