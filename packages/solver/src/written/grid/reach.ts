import { layLattice } from "@hedgerow/stochastic/grid";
import type { JointLaw } from "@hedgerow/stochastic/processes";
import type { Diagnostics, RunContext } from "../../contract";
import { formatNumber, InputError } from "../../parameters";
import type { Graph } from "../problem/graph";
import { takeCensus } from "../work/census";
import { fitsInMemory, gridCost } from "../work/cost";
import { induce } from "./backward";

/** In standard deviations. */
export function usualReach({ diffusions }: JointLaw): number {
  return diffusions.length > 1 ? 5 : 5.5;
}

/** Past the last, a normal density is too small for a number to hold. */
const FURTHER = [7.5, 11, 16, 24, 36];
const TRIAL_FINENESS = 0.5;
/** Of the value, or if that is less, of the loss at which the investor's pain grows e times. */
const SETTLED = 1e-4;
const MOST_SECONDS_A_TRIAL = 20;

/**
 * How far the grid must reach. A risk-averse investor weighs bad futures far above their chances, so coarse
 * grids reach further and further until the value settles. Where a loss grows faster than its chance falls, as
 * a lognormal cost does, it never will.
 */
export function settleReach(
  graph: Graph,
  fineness: number,
  context: RunContext,
): { reach: number; warning?: Diagnostics["warnings"][number] } {
  const { law, riskAversion } = graph.problem;
  const usual = usualReach(law);
  if (riskAversion === 0 || graph.start.flat) return { reach: usual };
  const census = takeCensus(graph);
  const valueAt = (reach: number): number | undefined => {
    const lattice = layLattice(law, { fineness: TRIAL_FINENESS * Math.min(1, fineness), reach });
    const cost = gridCost(census, lattice);
    if (reach > usual && (!fitsInMemory(cost) || cost.seconds > MOST_SECONDS_A_TRIAL)) return undefined;
    try {
      const pulse = (): void => context.progress(0, "Finding how far the grid must reach");
      return induce(graph, lattice, pulse).startValues[graph.start.index];
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };

  let [reach, value, slope] = [usual, valueAt(usual), Number.POSITIVE_INFINITY];
  for (const further of FURTHER) {
    const next = valueAt(further);
    if (value === undefined || next === undefined) break;
    const fall = value - next;
    const scale = Math.max(1e-3 / riskAversion, Math.abs(value));
    const slack = SETTLED * Math.min(1 / riskAversion, scale) + 1e-12 * Math.abs(value);
    if (Math.abs(fall) <= slack) return { reach };
    // A loss that is linear in a normal level falls ever more slowly.
    if (fall / (further - reach) > 1.5 * slope && reach > FURTHER[0]!) {
      reach = usual;
      break;
    }
    [reach, value, slope] = [further, next, fall / (further - reach)];
  }
  const message =
    `At this risk aversion the value depends on futures more than ${formatNumber(reach)} standard deviations away, ` +
    "which the grid leaves out. The true value is lower, and may have no bound. Limit the loss, for example " +
    "with min or a move that ends it, or lower the risk aversion.";
  return { reach, warning: { message } };
}
