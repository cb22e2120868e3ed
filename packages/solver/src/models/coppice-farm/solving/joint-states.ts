import { cashFrom, type PlotState } from "../plot";
import type { PriceNode } from "../prices";
import type { DecisionProblem } from "./problem";

// A joint state is a number with one digit for the state of each plot in play, the first plot being the lowest.
// A joint choice has two bits for each: the position of its move. A plot out of play waits, in state 0.

/** A move must beat waiting by more than rounding does. */
const TIE = 1e-8;

/** What the land earns in a year, by joint state. */
export function landValues(
  { landGains }: DecisionProblem,
  plots: number[],
  states: PlotState[],
  discount: number,
): Float64Array {
  let sets = new Uint8Array(1);
  for (const plot of plots) {
    const wider = new Uint8Array(sets.length * states.length);
    for (const [state, { use }] of states.entries()) {
      const bit = use === "coppice" ? 1 << plot : 0;
      for (let lower = 0; lower < sets.length; lower++)
        wider[state * sets.length + lower] = sets[lower]! | bit;
    }
    sets = wider;
  }
  const earned = new Float64Array(sets.length);
  for (let joint = 0; joint < sets.length; joint++) earned[joint] = discount * landGains[sets[joint]!]!;
  return earned;
}

/** Where each joint state of `plots` lies among those of `wider`, whose other plots are waiting. */
export function placesAmong(plots: number[], wider: number[], states: number): Int32Array {
  const places = new Int32Array(states ** plots.length);
  let known = 1;
  for (const plot of plots) {
    const step = states ** wider.indexOf(plot);
    for (let joint = known; joint < known * states; joint++) places[joint] = places[joint - known]! + step;
    known *= states;
  }
  return places;
}

/** Next year's values: a table for each node, one after the other. */
export interface Later {
  values: Float64Array;
  starts: number[];
  /** For a node with more plots in play, where our joint states lie in its table. */
  placesAt(node: number): Int32Array | undefined;
}

/** Next year's land value, which is certain, plus the expected value of next year's decisions. */
export function expectation(into: Float64Array, land: Float64Array, later: Later, node: PriceNode): void {
  const { successors, chances } = node;
  const { values, starts } = later;
  const size = land.length;
  // Most nodes of a tree have one successor, and need one pass.
  if (successors.length === 1 && !later.placesAt(successors[0]!)) {
    const start = starts[successors[0]!]!;
    const chance = chances[0]!;
    for (let joint = 0; joint < size; joint++) into[joint] = land[joint]! + chance * values[start + joint]!;
    return;
  }
  into.set(land);
  const alike: number[] = [];
  for (let at = 0; at < successors.length; at++) {
    const places = later.placesAt(successors[at]!);
    if (!places) {
      alike.push(at);
      continue;
    }
    const start = starts[successors[at]!]!;
    const chance = chances[at]!;
    for (let joint = 0; joint < size; joint++) into[joint]! += chance * values[start + places[joint]!]!;
  }
  let at = 0;
  // Four successors to a pass: on a grid this loop is most of the work.
  for (; at + 4 <= alike.length; at += 4) {
    const a = starts[successors[alike[at]!]!]!;
    const b = starts[successors[alike[at + 1]!]!]!;
    const c = starts[successors[alike[at + 2]!]!]!;
    const d = starts[successors[alike[at + 3]!]!]!;
    const pa = chances[alike[at]!]!;
    const pb = chances[alike[at + 1]!]!;
    const pc = chances[alike[at + 2]!]!;
    const pd = chances[alike[at + 3]!]!;
    for (let joint = 0; joint < size; joint++)
      into[joint]! +=
        pa * values[a + joint]! + pb * values[b + joint]! + pc * values[c + joint]! + pd * values[d + joint]!;
  }
  for (; at < alike.length; at++) {
    const start = starts[successors[alike[at]!]!]!;
    const chance = chances[alike[at]!]!;
    for (let joint = 0; joint < size; joint++) into[joint]! += chance * values[start + joint]!;
  }
}

/** One plot's moves in one year, three to a state. Where a state has fewer, its last is repeated. */
export interface Menu {
  counts: Int32Array;
  next: Int32Array;
  /** Present values: the cash at the floor price, and the cash for each unit of price above it. */
  cash: Float64Array;
  slope: Float64Array;
  tie: number;
}

export function menuOf(
  { values, moneySize }: DecisionProblem,
  states: PlotState[],
  area: number,
  discount: number,
): Menu {
  const atFloor = { price: values.policy.priceFloor, topUp: 0 };
  const [counts, next] = [new Int32Array(states.length), new Int32Array(3 * states.length)];
  const [cash, slope] = [new Float64Array(next.length), new Float64Array(next.length)];
  for (let state = 0; state < states.length; state++) {
    const { moves } = states[state]!;
    counts[state] = moves.length;
    for (let place = 0, at = 3 * state; place < 3; place++, at++) {
      const move = moves[Math.min(place, moves.length - 1)]!;
      next[at] = move.next;
      cash[at] = discount * cashFrom(values, move, area, atFloor);
      slope[at] = discount * area * move.tonnes;
    }
  }
  return { counts, next, cash, slope, tie: TIE * moneySize };
}

export interface Table {
  value: Float64Array;
  choice: Uint16Array;
}

/**
 * Maximises over one plot's move. It reads that plot's next state as the highest digit and writes its present
 * state as the lowest, so after a turn for each plot, from the last to the first, the digits are back in order.
 */
export function chooseMove(
  from: Table,
  to: Table,
  rest: number,
  menu: Menu,
  premium: number,
  digit: number,
): void {
  const { counts, next, cash, slope, tie } = menu;
  const { value, choice } = from;
  const { value: bestValue, choice: bestChoice } = to;
  const stride = counts.length;
  const second = 1 << (2 * digit);
  const third = 2 << (2 * digit);
  for (let state = 0; state < stride; state++) {
    const first = 3 * state;
    const a = next[first]! * rest;
    const cashA = cash[first]! + premium * slope[first]!;
    if (counts[state] === 1) {
      for (let other = 0, target = state; other < rest; other++, target += stride) {
        bestValue[target] = value[a + other]! + cashA;
        bestChoice[target] = choice[a + other]!;
      }
      continue;
    }
    const b = next[first + 1]! * rest;
    const cashB = cash[first + 1]! + premium * slope[first + 1]!;
    const c = next[first + 2]! * rest;
    const cashC = cash[first + 2]! + premium * slope[first + 2]!;
    for (let other = 0, target = state; other < rest; other++, target += stride) {
      let best = value[a + other]! + cashA;
      let chosen = choice[a + other]!;
      const withB = value[b + other]! + cashB;
      if (withB > best + tie) {
        best = withB;
        chosen = choice[b + other]! | second;
      }
      const withC = value[c + other]! + cashC;
      if (withC > best + tie) {
        best = withC;
        chosen = choice[c + other]! | third;
      }
      bestValue[target] = best;
      bestChoice[target] = chosen;
    }
  }
}
