import { solveByDynamicProgramme } from "./dynamic-programme";
import type { DecisionProblem, Strategy } from "./problem";

function withPlots(problem: DecisionProblem, plots: number[], landGains: number[]): DecisionProblem {
  const { values } = problem;
  const farm = { ...values.farm, plots: plots.map((plot) => values.farm.plots[plot]!) };
  return { ...problem, values: { ...values, farm }, landGains };
}

/**
 * The plots that some price might make worth planting. Each is valued alone, at the least that its land can
 * cost the farm whatever else is planted. If even then it never pays, no plan is the worse for leaving it out.
 */
export function promisingPlots(problem: DecisionProblem, poll: () => void): number[] {
  const { values, landGains } = problem;
  return [...values.farm.plots.keys()].filter((plot) => {
    const bit = 1 << plot;
    const margins = landGains.map((gain, set) =>
      set & bit && gain > -Infinity ? gain - landGains[set ^ bit]! : -Infinity,
    );
    return solveByDynamicProgramme(withPlots(problem, [plot], [0, Math.max(...margins)]), poll).gain > 0;
  });
}

/** The same problem, for a farm that has only these plots. */
export function restrictTo(problem: DecisionProblem, plots: number[]): DecisionProblem {
  const landGains = Array.from({ length: 2 ** plots.length }, (_, subset) => {
    const set = plots.reduce((bits, plot, at) => bits | (((subset >> at) & 1) << plot), 0);
    return problem.landGains[set]!;
  });
  return withPlots(problem, plots, landGains);
}

/** Widens a strategy for some plots to the whole farm, whose other plots wait for ever. */
export function widen({ calendar }: DecisionProblem, plots: number[], strategy: Strategy): Strategy {
  return {
    ...strategy,
    decide(date, node, states) {
      const moves = states.map((state) => calendar[date]![state]!.moves[0]!);
      const decided = strategy.decide(
        date,
        node,
        plots.map((plot) => states[plot]!),
      );
      for (let at = 0; at < plots.length; at++) moves[plots[at]!] = decided[at]!;
      return moves;
    },
  };
}
