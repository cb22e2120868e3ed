import { discountFactor } from "../plot";
import { chooseMove, expectation, landValues, menuOf, placesAmong, type Table } from "./joint-states";
import type { DecisionProblem, Strategy } from "./problem";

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

/** Backward induction over the price nodes and the joint states of the plots. Exact. */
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
  const expected = newTable();
  const scratch = [newTable(), newTable()];
  const widest = Math.max(...starts.map((offsets) => offsets.at(-1)!));
  let [present, later] = [new Float64Array(widest), new Float64Array(widest)];
  const choices: (Uint8Array | Uint16Array)[] = [];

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
        next: {
          values: later,
          starts: starts[date + 1] ?? [],
          placesAt: (node: number) => (nextSets[node] === set ? undefined : placesIn(nextSets[node]!)),
        },
      };
    });
    const chosen = new (mostPlots <= 4 ? Uint8Array : Uint16Array)(offsets.at(-1)!);
    for (const [position, node] of nodes.entries()) {
      onProgress(1 - (date + 1 - position / nodes.length) / values.horizon);
      const { plots, land, rests, next } = yearOf(sets[date]![position]!);
      expectation(expected.value, land, next, node);
      onExpectation?.(date, position, expected.value);
      const premium = Math.max(node.price - values.policy.priceFloor, 0);
      let table = expected;
      for (let digit = plots.length - 1; digit >= 0; digit--) {
        chooseMove(table, scratch[digit % 2]!, rests[digit]!, menus[plots[digit]!]!, premium, digit);
        table = scratch[digit % 2]!;
      }
      const size = offsets[position + 1]! - offsets[position]!;
      present.set(table.value.subarray(0, size), offsets[position]);
      chosen.set(table.choice.subarray(0, size), offsets[position]);
    }
    choices[date] = chosen;
    [present, later] = [later, present];
  }

  return {
    gain: later[0]!,
    jointStates: largest,
    decide(date, node, states) {
      const known = calendar[date]!;
      const plots = plotsOf(sets[date]![node]!);
      const joint = plots.reduceRight((higher, plot) => higher * known.length + states[plot]!, 0);
      const choice = choices[date]![starts[date]![node]! + joint]!;
      return states.map((state, plot) => {
        const digit = plots.indexOf(plot);
        return known[state]!.moves[digit < 0 ? 0 : (choice >> (2 * digit)) & 3]!;
      });
    },
  };
}
