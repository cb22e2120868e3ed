import { discountFactor } from "../plot";
import { Ceilings } from "./ceilings";
import { type Menu, menuOf } from "./joint-states";
import type { DecisionProblem } from "./problem";
import { marginsOf, Regrets } from "./regrets";

/** How much of the range of its plots' margins a ceiling is guessed to be too high. It steers, and proves nothing. */
const DOUBT = 0.01;

/** The joint choices of a farm, and bounds on what they are worth. A choice has two bits for each plot's move. */
export class Choices {
  readonly ceilings: Ceilings;
  readonly tie: number;
  /** Next year's states after the choice that was last given to `earnings`. */
  readonly next: number[];
  private readonly menus: Menu[][];
  private readonly premiums: number[][];
  private readonly regrets: Regrets[];
  private readonly discounts: number[];
  private readonly ranges: number[];

  constructor(
    private readonly problem: DecisionProblem,
    poll: () => void,
  ) {
    const { values, prices, calendar } = problem;
    const { plots } = values.farm;
    this.discounts = calendar.map((_, date) => discountFactor(values, date + 1));
    this.premiums = prices.years.map((nodes) =>
      nodes.map(({ price, topUp }) => price - values.policy.priceFloor + topUp),
    );
    this.menus = plots.map((area) =>
      prices.years.map((_, date) => menuOf(problem, calendar[date]!, area, this.discounts[date]!)),
    );
    this.regrets = plots.map((_, plot) => {
      poll();
      return new Regrets(problem, plot, this.menus[plot]!, this.premiums);
    });
    this.ceilings = new Ceilings(problem, this.menus, this.premiums);
    this.ranges = plots.map((area, plot) => {
      const [least, most] = marginsOf(problem, plot);
      const range = Number.isFinite(least) ? most - least : Math.abs(most);
      return range + area * problem.moneySize;
    });
    this.next = plots.map(() => 0);
    this.tie = this.menus[0]![0]!.tie;
  }

  /** Those among which the best must be, with waiting first. */
  list(date: number, node: number, states: readonly number[]): number[] {
    const choices = [0];
    for (let plot = 0; plot < states.length; plot++) {
      if (this.menus[plot]![date]!.counts[states[plot]!] === 1) continue;
      const open = this.regrets[plot]!.worthTrying(date, node, states[plot]!);
      const count = choices.length;
      const first = open & 1 ? 0 : open & 2 ? 1 : 2;
      for (let move = first + 1; move < 3; move++)
        if ((open >> move) & 1)
          for (let at = 0; at < count; at++) choices.push(choices[at]! | (move << (2 * plot)));
      for (let at = 0; at < count; at++) choices[at]! |= first << (2 * plot);
    }
    return choices;
  }

  /** This year's cash and next year's land, as a present value. Sets `next`. */
  earnings(date: number, node: number, states: readonly number[], choice: number): number {
    const following = this.problem.calendar[date + 1]!;
    const premium = this.premiums[date]![node]!;
    let sum = 0;
    let set = 0;
    for (let plot = 0; plot < states.length; plot++) {
      const { next, cash, slope } = this.menus[plot]![date]!;
      const move = 3 * states[plot]! + ((choice >> (2 * plot)) & 3);
      sum += cash[move]! + premium * slope[move]!;
      this.next[plot] = next[move]!;
      if (following[next[move]!]!.use === "coppice") set |= 1 << plot;
    }
    return sum + this.discounts[date + 1]! * this.problem.landGains[set]!;
  }

  ceiling(date: number, node: number, states: readonly number[], choice: number): number {
    return this.earnings(date, node, states, choice) + this.ceilings.after(date, node, this.next);
  }

  /** The most that one choice can gain over another. */
  regret(date: number, node: number, states: readonly number[], first: number, second: number): number {
    let sum = 0;
    for (let plot = 0; plot < states.length; plot++) {
      const own = (first >> (2 * plot)) & 3;
      const other = (second >> (2 * plot)) & 3;
      const moves = 3 * states[plot]!;
      if (own !== other) sum += this.regrets[plot]!.between(date, node, moves + own, moves + other);
    }
    return sum;
  }

  /** The one with the highest ceiling. */
  likeliest(date: number, node: number, states: readonly number[], choices: number[]): number {
    if (choices.length === 1) return choices[0]!;
    let best = choices[0]!;
    let highest = -Infinity;
    for (const choice of choices) {
      const ceiling = this.ceiling(date, node, states, choice);
      if (ceiling <= highest + this.tie) continue;
      best = choice;
      highest = ceiling;
    }
    return best;
  }

  /** A guess of how far the ceiling of these states is too high. For a lone plot it is exact. */
  doubt(date: number, states: readonly number[]): number {
    let sum = 0;
    let plots = 0;
    for (let plot = 0; plot < states.length; plot++) {
      const years = this.ceilings.ends[date]![states[plot]!]! - date;
      if (years <= 0) continue;
      sum += years * this.ranges[plot]!;
      plots++;
    }
    return plots > 1 ? DOUBT * this.discounts[date]! * sum : 0;
  }
}
