import { cashFrom, discountFactor } from "../plot";
import { type PlotsInPlay, solveByDynamicProgramme } from "./dynamic-programme";
import type { DecisionProblem, Problem, Strategy } from "./problem";

function withPlots(problem: DecisionProblem, plots: number[], landGains: number[]): DecisionProblem {
  const { values } = problem;
  const farm = { ...values.farm, plots: plots.map((plot) => values.farm.plots[plot]!) };
  return { ...problem, values: { ...values, farm }, landGains };
}

/**
 * Where each plot might be worth having. It is valued alone, at the least that its land can cost the farm
 * whatever else is planted. If even then planting it at a node does not pay, no plan is the worse for not
 * planting it there. So it comes into play where planting might pay, and stays in play from there on.
 * The argument adds expected values, so it does not hold under risk aversion, and then every plot stays in.
 */
export function screenPlots(problem: DecisionProblem, poll: () => void): PlotsInPlay {
  const { values, landGains, prices, calendar } = problem;
  if (values.riskAversion > 0) return prices.years.map((nodes) => nodes.map(() => landGains.length - 1));
  const inPlay = prices.years.map((nodes) => nodes.map(() => 0));
  // State 0 is the plot that has never been planted.
  const plantings = calendar.map(([idle]) => idle!.moves.find(({ action }) => action === "plant"));
  for (const [plot, area] of values.farm.plots.entries()) {
    const bit = 1 << plot;
    const margins = landGains.map((gain, set) =>
      set & bit && gain > -Infinity ? gain - landGains[set ^ bit]! : -Infinity,
    );
    solveByDynamicProgramme(withPlots(problem, [plot], [0, Math.max(...margins)]), poll, {
      onExpectation(date, node, expected) {
        const planting = plantings[date];
        if (!planting) return;
        const outlay =
          discountFactor(values, date + 1) * cashFrom(values, planting, area, prices.years[date]![node]!);
        // An infinite margin, where only this plot makes a plan feasible, can give NaN.
        if (!(outlay + expected[planting.next]! <= 0)) inPlay[date]![node]! |= bit;
      },
    });
  }
  for (const [date, nodes] of prices.years.entries())
    for (const [node, { successors }] of nodes.entries())
      for (const successor of successors) inPlay[date + 1]![successor]! |= inPlay[date]![node]!;
  if (prices.tree) return inPlay;
  // A threshold between two points of a grid compares their decisions, so they need the same plots.
  return inPlay.map((sets) => sets.fill(sets.reduce((all, set) => all | set)));
}

/** The plots that are in play anywhere. */
export function promisingPlots({ values }: DecisionProblem, inPlay: PlotsInPlay): number[] {
  return [...values.farm.plots.keys()].filter((plot) => inPlay.at(-1)!.some((set) => (set >> plot) & 1));
}

/** The same problem, for a farm that has only these plots. */
export function restrictTo(problem: Problem, plots: number[]): Problem {
  const sets = Array.from({ length: 2 ** plots.length }, (_, subset) =>
    plots.reduce((bits, plot, at) => bits | (((subset >> at) & 1) << plot), 0),
  );
  const landGains = sets.map((set) => problem.landGains[set]!);
  return { ...withPlots(problem, plots, landGains), plans: sets.map((set) => problem.plans[set] ?? null) };
}

/** Widens a strategy for some plots to the whole farm, whose other plots wait for ever. */
export function widen({ values, calendar }: DecisionProblem, plots: number[], strategy: Strategy): Strategy {
  if (plots.length === values.farm.plots.length) return strategy;
  const own = (states: readonly number[]): number[] => plots.map((plot) => states[plot]!);
  const { crossings } = strategy;
  return {
    ...strategy,
    decide(date, node, states) {
      const moves = states.map((state) => calendar[date]![state]!.moves[0]!);
      const decided = strategy.decide(date, node, own(states));
      for (let at = 0; at < plots.length; at++) moves[plots[at]!] = decided[at]!;
      return moves;
    },
    ...(crossings && { crossings: (date, node, states) => crossings(date, node, own(states)) }),
  };
}
