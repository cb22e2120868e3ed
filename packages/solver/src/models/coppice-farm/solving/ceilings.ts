import { discountFactor } from "../plot";
import { expectation, type Menu } from "./joint-states";
import type { DecisionProblem } from "./problem";

/** Rents between those of the single plots and of the last hectare. */
const RENTS_BETWEEN = 5;

/** What a hectare of coppice may be taken to add to the land's earnings. With its own, a lone plot is valued exactly. */
function rentsOf({ values, landGains }: DecisionProblem, areas: number[]): number[] {
  const alone = values.farm.plots.map((area, plot) => landGains[1 << plot]! / area).filter(Number.isFinite);
  const margins = landGains
    .flatMap((gain, set) => (set > 0 ? [(gain - landGains[set & (set - 1)]!) / areas[set & -set]!] : []))
    .filter(Number.isFinite);
  if (margins.length === 0) return [0];
  const [least, most] = [Math.min(...margins), Math.max(...margins)];
  const between = Array.from(
    { length: RENTS_BETWEEN },
    (_, at) => least + ((most - least) * at) / RENTS_BETWEEN,
  );
  return [...new Map([...between, ...alone].map((rent) => [rent.toPrecision(12), rent])).values()];
}

/**
 * Upper bounds on what a farm can still gain, by Lagrangian relaxation. At a fixed rent for each hectare the
 * plots are independent. What the land can earn beyond that rent is added at its most, and the best rent counts.
 */
export class Ceilings {
  private readonly rents: number[];
  /** `[plot][date]`, then `[node][state][rent]`: a plot's value before its move. */
  private readonly present: Float64Array[][];
  /** The same, by next year's state: its expected value before next year's move. */
  private readonly expected: Float64Array[][];
  /** `[set][rent]`: the most that any of its subsets earns beyond the rent. */
  private readonly surpluses: number[][] = [];
  /** `[date][state]`: the last date at which the plot can be coppice, or 0. */
  readonly ends: number[][] = [];
  private readonly known: Map<number, Float64Array>[];
  private readonly sums: Float64Array;

  constructor(
    private readonly problem: DecisionProblem,
    menus: Menu[][],
    premiums: number[][],
  ) {
    const { values, calendar, landGains } = problem;
    const { plots } = values.farm;
    const areas = landGains.map((_, set) =>
      plots.reduce((sum, area, plot) => sum + ((set >> plot) & 1) * area, 0),
    );
    this.rents = rentsOf(problem, areas);
    this.sums = new Float64Array(this.rents.length);
    for (const [set, gain] of landGains.entries()) {
      const smaller = plots.flatMap((_, plot) =>
        (set >> plot) & 1 ? [this.surpluses[set ^ (1 << plot)]!] : [],
      );
      this.surpluses[set] = this.rents.map((rent, at) =>
        Math.max(gain - rent * areas[set]!, ...smaller.map((own) => own[at]!)),
      );
    }
    for (let date = values.horizon; date >= 0; date--)
      this.ends[date] = calendar[date]!.map(({ use, moves }) =>
        Math.max(use === "coppice" ? date : 0, ...moves.map(({ next }) => this.ends[date + 1]?.[next] ?? 0)),
      );
    this.known = calendar.map(() => new Map());
    this.present = plots.map(() => []);
    this.expected = plots.map(() => []);
    for (const plot of plots.keys()) this.valuePlot(plot, menus[plot]!, premiums);
  }

  /** Before the moves of a date, without that year's land. */
  before(date: number, node: number, states: ArrayLike<number>): number {
    return this.least(this.present, date, date, node, states);
  }

  /** The expectation of that for next year, from a node of this year. */
  after(date: number, node: number, next: ArrayLike<number>): number {
    return this.least(this.expected, date, date + 1, node, next);
  }

  private least(
    tables: Float64Array[][],
    date: number,
    stateDate: number,
    node: number,
    states: ArrayLike<number>,
  ): number {
    const { sums } = this;
    const rents = sums.length;
    const count = this.ends[stateDate]!.length;
    const surplus = this.surplusAfter(stateDate, states);
    for (let rent = 0; rent < rents; rent++) sums[rent] = surplus[rent]!;
    for (let plot = 0; plot < states.length; plot++) {
      if (this.ends[stateDate]![states[plot]!] === 0) continue;
      const table = tables[plot]![date]!;
      const start = (node * count + states[plot]!) * rents;
      for (let rent = 0; rent < rents; rent++) sums[rent]! += table[start + rent]!;
    }
    let least = Infinity;
    for (let rent = 0; rent < rents; rent++) if (sums[rent]! < least) least = sums[rent]!;
    return least;
  }

  private surplusAfter(date: number, states: ArrayLike<number>): Float64Array {
    const { values } = this.problem;
    const ends = this.ends[date]!;
    let key = 0;
    for (let plot = 0; plot < states.length; plot++) key = key * (values.horizon + 1) + ends[states[plot]!]!;
    let surplus = this.known[date]!.get(key);
    if (surplus) return surplus;
    surplus = new Float64Array(this.rents.length);
    for (let later = date + 1; later < values.horizon; later++) {
      let set = 0;
      for (let plot = 0; plot < states.length; plot++) if (ends[states[plot]!]! >= later) set |= 1 << plot;
      const discount = discountFactor(values, later + 1);
      for (let rent = 0; rent < surplus.length; rent++)
        surplus[rent]! += discount * this.surpluses[set]![rent]!;
    }
    this.known[date]!.set(key, surplus);
    return surplus;
  }

  private valuePlot(plot: number, menus: Menu[], premiums: number[][]): void {
    const { values, prices, calendar } = this.problem;
    const rents = this.rents.length;
    let later = { values: new Float64Array(0), starts: [] as number[], placesAt: () => undefined };
    for (let date = values.horizon - 1; date >= 0; date--) {
      const nodes = prices.years[date]!;
      const { counts, next, cash, slope } = menus[date]!;
      const weight = values.farm.plots[plot]! * discountFactor(values, date + 2);
      const land = new Float64Array(
        calendar[date + 1]!.flatMap(({ use }) =>
          this.rents.map((rent) => (use === "coppice" ? weight * rent : 0)),
        ),
      );
      const nothing = new Float64Array(land.length);
      const size = counts.length * rents;
      const present = new Float64Array(nodes.length * size).fill(-Infinity);
      const expected = new Float64Array(nodes.length * land.length);
      for (const [at, node] of nodes.entries()) {
        const own = expected.subarray(at * land.length, (at + 1) * land.length);
        expectation(own, nothing, later, node);
        for (let state = 0; state < counts.length; state++)
          for (let move = 3 * state; move < 3 * state + counts[state]!; move++) {
            const now = cash[move]! + premiums[date]![at]! * slope[move]!;
            const from = next[move]! * rents;
            const to = at * size + state * rents;
            for (let rent = 0; rent < rents; rent++) {
              const value = now + land[from + rent]! + own[from + rent]!;
              if (value > present[to + rent]!) present[to + rent] = value;
            }
          }
      }
      this.present[plot]![date] = present;
      this.expected[plot]![date] = expected;
      later = { ...later, values: present, starts: nodes.map((_, at) => at * size) };
    }
  }
}
