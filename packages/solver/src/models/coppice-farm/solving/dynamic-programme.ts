import { discountFactor } from "../plot";
import {
  chooseMove,
  expectation,
  type Later,
  landValues,
  menuOf,
  placesAmong,
  type Table,
} from "./joint-states";
import type { DecisionProblem, Strategy } from "./problem";
import { cautiousOnGrid, cautiousOnTree, type Outlook } from "./risk";
import { type SolvedPoint, Thresholds } from "./thresholds";

/** By date and node, the plots in play, a bit each. A node has at least those of every node that leads to it. */
export type PlotsInPlay = number[][];

interface Options {
  /** All plots everywhere, unless given. */
  inPlay?: PlotsInPlay;
  /** Is shown what a node expects from next year on, by next year's joint state. */
  onExpectation?: (date: number, node: number, expected: Float64Array) => void;
}

/** Works out the value for each key once. */
function lazily<Value>(make: (key: number) => Value): (key: number) => Value {
  const made: Value[] = [];
  return (key) => {
    made[key] ??= make(key);
    return made[key];
  };
}

/** Below this size a loop copies faster than views can be made. */
const SMALL_TABLE = 100;

function keep(
  table: Table,
  values: Float64Array,
  choices: Uint8Array | Uint16Array,
  start: number,
  size: number,
): void {
  if (size > SMALL_TABLE) {
    values.set(table.value.subarray(0, size), start);
    choices.set(table.choice.subarray(0, size), start);
    return;
  }
  for (let joint = 0; joint < size; joint++) {
    values[start + joint] = table.value[joint]!;
    choices[start + joint] = table.choice[joint]!;
  }
}

/**
 * Backward induction over the price nodes and the joint states of the plots. Exact. Under constant absolute risk
 * aversion, money already earned changes no choice, so certainty equivalents of present values nest as means do.
 */
export function solveByDynamicProgramme(
  problem: DecisionProblem,
  onProgress: (fraction: number) => void,
  { inPlay, onExpectation }: Options = {},
): Strategy {
  const { values, prices, calendar } = problem;
  const areas = values.farm.plots;
  const sets = inPlay ?? prices.years.map((nodes) => nodes.map(() => 2 ** areas.length - 1));
  const plotsOf = lazily((set) => [...areas.keys()].filter((plot) => (set >> plot) & 1));
  const starts = sets.map((year, date) => {
    const offsets = [0];
    for (const set of year) offsets.push(offsets.at(-1)! + calendar[date]!.length ** plotsOf(set).length);
    return offsets;
  });
  const mostPlots = sets.at(-1)!.reduce((most, set) => Math.max(most, plotsOf(set).length), 0);
  const largest = Math.max(...calendar.map((states) => states.length ** mostPlots));
  const newTable = (): Table => ({ value: new Float64Array(largest), choice: new Uint16Array(largest) });
  // A node's neighbour on a grid still needs what that node expected, so two tables take turns.
  const expectations = [newTable(), newTable()];
  const scratch = [newTable(), newTable()];
  const widest = Math.max(...starts.map((offsets) => offsets.at(-1)!));
  let [present, later] = [new Float64Array(widest), new Float64Array(widest)];
  const choices: (Uint8Array | Uint16Array)[] = [];
  const thresholds: Thresholds[] = [];
  const placesThresholds = !prices.tree && !onExpectation;
  const { riskAversion } = values;
  const utilities = new Float64Array(riskAversion > 0 && !prices.tree ? widest : 0);
  const outlookOn = (next: Later): Outlook => {
    if (riskAversion === 0 || next.starts.length === 0)
      return (into, land, node) => expectation(into, land, next, node);
    return prices.tree ? cautiousOnTree(next, riskAversion) : cautiousOnGrid(next, riskAversion, utilities);
  };

  for (let date = values.horizon - 1; date >= 0; date--) {
    const nodes = prices.years[date]!;
    const [states, nextStates, offsets] = [calendar[date]!, calendar[date + 1]!, starts[date]!];
    const menus = areas.map((area) => menuOf(problem, states, area, discountFactor(values, date + 1)));
    const nextSets = sets[date + 1] ?? [];
    const yearOf = lazily((set) => {
      const plots = plotsOf(set);
      const placesIn = lazily((wider) => placesAmong(plots, plotsOf(wider), nextStates.length));
      return {
        plots,
        land: landValues(problem, plots, nextStates, discountFactor(values, date + 2)),
        rests: plots.map(
          (_, digit) => nextStates.length ** digit * states.length ** (plots.length - 1 - digit),
        ),
        outlook: outlookOn({
          values: later,
          starts: starts[date + 1] ?? [],
          placesAt: (node: number) => (nextSets[node] === set ? undefined : placesIn(nextSets[node]!)),
        }),
      };
    });
    const chosen = new (mostPlots <= 4 ? Uint8Array : Uint16Array)(offsets.at(-1)!);
    const menusInPlay = plotsOf(sets[date]![0]!).map((plot) => menus[plot]!);
    if (placesThresholds) thresholds[date] = new Thresholds(menusInPlay, states.length, nextStates.length);
    let lower: SolvedPoint | undefined;
    for (let position = 0; position < nodes.length; position++) {
      const node = nodes[position]!;
      onProgress(1 - (date + 1 - position / nodes.length) / values.horizon);
      const { plots, land, rests, outlook } = yearOf(sets[date]![position]!);
      const expected = expectations[position % 2]!;
      outlook(expected.value, land, node);
      onExpectation?.(date, position, expected.value);
      const premium = node.price - values.policy.priceFloor + node.topUp;
      let table = expected;
      for (let digit = plots.length - 1; digit >= 0; digit--) {
        chooseMove(table, scratch[digit % 2]!, rests[digit]!, menus[plots[digit]!]!, premium, digit);
        table = scratch[digit % 2]!;
      }
      const start = offsets[position]!;
      const end = offsets[position + 1]!;
      keep(table, present, chosen, start, end - start);
      if (!placesThresholds) continue;
      const point = {
        expected: expected.value,
        values: present.subarray(start, end),
        choices: chosen.subarray(start, end),
        premium,
      };
      if (lower) thresholds[date]!.placeBetween(position - 1, lower, point);
      lower = point;
    }
    choices[date] = chosen;
    [present, later] = [later, present];
  }

  const jointOf = (date: number, node: number, states: readonly number[]): number =>
    plotsOf(sets[date]![node]!).reduceRight(
      (higher, plot) => higher * calendar[date]!.length + states[plot]!,
      0,
    );
  const choiceAt = (date: number, node: number, joint: number): number =>
    choices[date]![starts[date]![node]! + joint]!;
  const crossings: Strategy["crossings"] = (date, node, states) => {
    const joint = jointOf(date, node, states);
    const differs = (other: number): boolean =>
      other in prices.years[date]! && choiceAt(date, other, joint) !== choiceAt(date, node, joint);
    return [
      differs(node - 1) ? Math.max(thresholds[date]!.above(node - 1, joint) - 0.5, 0) : 0,
      differs(node + 1) ? Math.max(0.5 - thresholds[date]!.above(node, joint), 0) : 0,
    ];
  };
  return {
    gain: later[0]!,
    jointStates: largest,
    decide(date, node, states) {
      const plots = plotsOf(sets[date]![node]!);
      const choice = choiceAt(date, node, jointOf(date, node, states));
      return states.map((state, plot) => {
        const digit = plots.indexOf(plot);
        return calendar[date]![state]!.moves[digit < 0 ? 0 : (choice >> (2 * digit)) & 3]!;
      });
    },
    ...(placesThresholds && { crossings }),
  };
}
