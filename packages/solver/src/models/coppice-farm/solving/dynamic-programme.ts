import { cashFrom, discountFactor, type PlotState } from "../plot";
import type { PriceNode } from "../prices";
import type { DecisionProblem, Strategy } from "./problem";

// A joint state is a number with one digit for each plot's state, plot 0 being the lowest.
// A joint choice has two bits for each plot: the position of its move.

/** In euros: a move must beat waiting by more than rounding does. */
const TIE = 1e-8;

/** What the land earns in a year, by joint state. */
function landValues(
  { values, landGains }: DecisionProblem,
  states: PlotState[],
  discount: number,
): Float64Array {
  let sets = new Uint8Array(1);
  for (let plot = 0; plot < values.farm.plots.length; plot++) {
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

/** Next year's land value, which is certain, plus the expected value of next year's decisions. */
function expectation(into: Float64Array, land: Float64Array, later: Float64Array, node: PriceNode): void {
  const { successors, chances } = node;
  const size = land.length;
  into.set(land);
  let at = 0;
  // Four successors to a pass: on a grid this loop is most of the work.
  for (; at + 4 <= successors.length; at += 4) {
    const a = successors[at]! * size;
    const b = successors[at + 1]! * size;
    const c = successors[at + 2]! * size;
    const d = successors[at + 3]! * size;
    const pa = chances[at]!;
    const pb = chances[at + 1]!;
    const pc = chances[at + 2]!;
    const pd = chances[at + 3]!;
    for (let joint = 0; joint < size; joint++)
      into[joint]! +=
        pa * later[a + joint]! + pb * later[b + joint]! + pc * later[c + joint]! + pd * later[d + joint]!;
  }
  for (; at < successors.length; at++) {
    const start = successors[at]! * size;
    const chance = chances[at]!;
    for (let joint = 0; joint < size; joint++) into[joint]! += chance * later[start + joint]!;
  }
}

/** One plot's moves in one year, three to a state. Where a state has fewer, its last is repeated. */
interface Menu {
  counts: number[];
  next: number[];
  /** Present values: the cash at the floor price, and the cash for each EUR/t above it. */
  cash: Float64Array;
  slope: Float64Array;
}

function menuOf({ values }: DecisionProblem, states: PlotState[], area: number, discount: number): Menu {
  const offered = states.flatMap(({ moves }) => [moves[0]!, moves[1] ?? moves[0]!, moves.at(-1)!]);
  return {
    counts: states.map(({ moves }) => moves.length),
    next: offered.map(({ next }) => next),
    cash: new Float64Array(
      offered.map((move) => discount * cashFrom(values, move, area, values.policy.priceFloor)),
    ),
    slope: new Float64Array(offered.map(({ tonnes }) => discount * area * tonnes)),
  };
}

interface Table {
  value: Float64Array;
  choice: Uint16Array;
}

/**
 * Maximises over one plot's move. It reads that plot's next state as the highest digit and writes its present
 * state as the lowest, so after a turn for each plot, from the last to the first, the digits are back in order.
 */
function chooseMove(from: Table, to: Table, rest: number, menu: Menu, premium: number, plot: number): void {
  const { counts, next, cash, slope } = menu;
  const { value, choice } = from;
  const { value: bestValue, choice: bestChoice } = to;
  const stride = counts.length;
  const second = 1 << (2 * plot);
  const third = 2 << (2 * plot);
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
      if (value[b + other]! + cashB > best + TIE) {
        best = value[b + other]! + cashB;
        chosen = choice[b + other]! | second;
      }
      if (value[c + other]! + cashC > best + TIE) {
        best = value[c + other]! + cashC;
        chosen = choice[c + other]! | third;
      }
      bestValue[target] = best;
      bestChoice[target] = chosen;
    }
  }
}

/** Backward induction over the price nodes and the joint states of the plots. Exact. */
export function solveByDynamicProgramme(
  problem: DecisionProblem,
  onProgress: (fraction: number) => void,
): Strategy {
  const { values, prices, calendar } = problem;
  const { plots } = values.farm;
  const sizes = calendar.map((states) => states.length ** plots.length);
  const largest = Math.max(...sizes);
  const newTable = (): Table => ({ value: new Float64Array(largest), choice: new Uint16Array(largest) });
  const expected = newTable();
  const scratch = [newTable(), newTable()];
  const widest = Math.max(...prices.years.map((nodes, date) => nodes.length * sizes[date]!));
  let [present, later] = [new Float64Array(widest), new Float64Array(widest)];
  const choices: (Uint8Array | Uint16Array)[] = [];

  for (let date = values.horizon - 1; date >= 0; date--) {
    const nodes = prices.years[date]!;
    const [states, nextStates, size] = [calendar[date]!, calendar[date + 1]!, sizes[date]!];
    const discount = discountFactor(values, date + 1);
    const land = landValues(problem, nextStates, discountFactor(values, date + 2));
    const menus = plots.map((area) => menuOf(problem, states, area, discount));
    const rests = plots.map(
      (_, plot) => nextStates.length ** plot * states.length ** (plots.length - 1 - plot),
    );
    const chosen = new (plots.length <= 4 ? Uint8Array : Uint16Array)(nodes.length * size);
    for (const [position, node] of nodes.entries()) {
      onProgress(1 - (date + 1 - position / nodes.length) / values.horizon);
      expectation(expected.value, land, later, node);
      const premium = Math.max(node.price - values.policy.priceFloor, 0);
      let table = expected;
      for (let plot = plots.length - 1; plot >= 0; plot--) {
        chooseMove(table, scratch[plot % 2]!, rests[plot]!, menus[plot]!, premium, plot);
        table = scratch[plot % 2]!;
      }
      present.set(table.value.subarray(0, size), position * size);
      chosen.set(table.choice.subarray(0, size), position * size);
    }
    choices[date] = chosen;
    [present, later] = [later, present];
  }

  return {
    gain: later[0]!,
    jointStates: largest,
    decide(date, node, states) {
      const known = calendar[date]!;
      const joint = states.reduceRight((higher, state) => higher * known.length + state, 0);
      const choice = choices[date]![node * sizes[date]! + joint]!;
      return states.map((state, plot) => known[state]!.moves[(choice >> (2 * plot)) & 3]!);
    },
  };
}
