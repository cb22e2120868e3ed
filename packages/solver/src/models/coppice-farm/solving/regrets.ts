import { discountFactor } from "../plot";
import { expectation, type Menu } from "./joint-states";
import type { DecisionProblem } from "./problem";

/** The least and the most that a year of a plot under coppice adds to the land's earnings, whatever else is planted. */
export function marginsOf({ landGains }: DecisionProblem, plot: number): [least: number, most: number] {
  const bit = 1 << plot;
  const margins = landGains.flatMap((gain, set) =>
    set & bit || gain === -Infinity ? [] : [landGains[set | bit]! - gain],
  );
  const most = Math.max(...margins);
  return [Math.min(...margins), most === -Infinity ? 0 : most];
}

/**
 * The most that a farm can gain by having one plot in one state instead of another, whatever its other plots do.
 * The farm with the second state copies the first on all other plots, and answers each move on this plot as
 * well as it can. The land then matters only in years in which just one of the two has coppice here.
 */
export class Regrets {
  /** By date: `[node][next year's first state][next year's second state]`, expected from next year on. */
  private readonly expected: Float64Array[] = [];
  private readonly states: number[];

  constructor(
    problem: DecisionProblem,
    plot: number,
    /** By date. */
    private readonly menus: Menu[],
    /** By date and node: what a tonne earns above the floor. */
    private readonly premiums: number[][],
  ) {
    const { values, prices, calendar } = problem;
    const [least, most] = marginsOf(problem, plot);
    this.states = calendar.map((states) => states.length);
    let later = { values: new Float64Array(0), starts: [] as number[], placesAt: () => undefined };
    for (let date = values.horizon - 1; date >= 0; date--) {
      const nodes = prices.years[date]!;
      const discount = discountFactor(values, date + 2);
      const grows = calendar[date + 1]!.map(({ use }) => use === "coppice");
      const land = new Float64Array(
        grows.flatMap((first) =>
          grows.map((second) => (first === second ? 0 : discount * (first ? most : -least))),
        ),
      );
      const expected = new Float64Array(nodes.length * land.length);
      this.expected[date] = expected;
      const size = this.states[date]! ** 2;
      const present = new Float64Array(nodes.length * size);
      for (const [at, node] of nodes.entries()) {
        const own = expected.subarray(at * land.length, (at + 1) * land.length);
        expectation(own, land, later, node);
        answerMoves(menus[date]!, premiums[date]![at]!, own, grows.length, present, at * size);
      }
      later = { ...later, values: present, starts: nodes.map((_, at) => at * size) };
    }
  }

  /** The most that the move `first` can gain over `second`. Both are places in the year's menu. */
  between(date: number, node: number, first: number, second: number): number {
    const { next, cash, slope } = this.menus[date]!;
    const states = this.states[date + 1]!;
    const later = this.expected[date]![(node * states + next[first]!) * states + next[second]!]!;
    return (
      cash[first]! - cash[second]! + this.premiums[date]![node]! * (slope[first]! - slope[second]!) + later
    );
  }

  /** A bit for each of a state's moves that no other is sure to match. */
  worthTrying(date: number, node: number, state: number): number {
    const { counts, tie } = this.menus[date]!;
    const count = counts[state]!;
    let open = (1 << count) - 1;
    for (let move = count - 1; move >= 0; move--)
      for (let other = 0; other < count; other++) {
        if (other === move || !((open >> other) & 1)) continue;
        const gain = this.between(date, node, 3 * state + move, 3 * state + other);
        if (gain <= (other < move ? tie : -tie)) open &= ~(1 << move);
      }
    return open;
  }
}

/** For each pair of states: the first one's best move, against the second one's best answer. */
function answerMoves(
  { counts, next, cash, slope }: Menu,
  premium: number,
  expected: Float64Array,
  nextStates: number,
  into: Float64Array,
  start: number,
): void {
  const states = counts.length;
  into.fill(-Infinity, start, start + states * states);
  for (let first = 0; first < states; first++) {
    const pairs = start + first * states;
    for (let move = 3 * first; move < 3 * first + counts[first]!; move++) {
      const own = cash[move]! + premium * slope[move]!;
      const row = next[move]! * nextStates;
      for (let second = 0; second < states; second++) {
        let answer = Infinity;
        for (let reply = 3 * second, end = reply + counts[second]!; reply < end; reply++) {
          const gain = expected[row + next[reply]!]! - cash[reply]! - premium * slope[reply]!;
          if (gain < answer) answer = gain;
        }
        if (own + answer > into[pairs + second]!) into[pairs + second] = own + answer;
      }
    }
    into[pairs + first] = 0;
  }
}
