import type { RunContext } from "../../../contract";
import type { Values } from "../parameters";
import { plotCalendar } from "../plot";
import { nodeCounts } from "../prices";
import { solveByDynamicProgramme } from "./dynamic-programme";
import { solveByMilp } from "./milp";
import { type Problem, plantingInFirstYearOnly, type Strategy } from "./problem";
import { promisingPlots, restrictTo, screenPlots, widen } from "./screening";

export interface Effort {
  method: "dp" | "milp";
  seconds: number;
  bytes: number;
}

export const MOST_BYTES: number = 2 ** 30;
/** Above this, `auto` leaves a tree to HiGHS. */
const COMFORTABLE_BYTES = 400 * 2 ** 20;

const SECONDS = {
  setUp: 0.04,
  pathYear: 3e-7,
  stateAndPlot: 4e-9,
  stateAndSuccessor: 6e-10,
  stateUnderRisk: 4e-8,
  node: 5e-5,
  variable: 1e-5,
};
const BYTES_A_VARIABLE = 2500;

/** The method that will solve these values, and roughly what it takes if no plot is screened out. */
export function effortFor(values: Values): Effort {
  const plots = values.farm.plots.length;
  const calendar = plotCalendar(values);
  const isGrid = values.uncertainty.kind === "grid";
  const isCautious = values.riskAversion > 0;
  const forRisk = isCautious && isGrid ? SECONDS.stateUnderRisk : 0;
  const counts = nodeCounts(values);
  let [cells, widest, variables, seconds] = [0, 0, 0, 0];
  for (const [date, nodes] of counts.entries()) {
    const states = calendar[date]!;
    const size = nodes * states.length ** plots;
    cells += size;
    widest = Math.max(widest, size);
    variables += nodes * (plots * states.reduce((sum, { moves }) => sum + moves.length, 0) + 2 ** plots);
    seconds +=
      nodes * SECONDS.node +
      size * (plots * SECONDS.stateAndPlot + (isGrid ? nodes : 1) * SECONDS.stateAndSuccessor + forRisk);
  }
  const scratch = 40 * Math.max(...calendar.map((states) => states.length)) ** plots;
  const dp: Effort = {
    method: "dp",
    seconds,
    bytes: cells * (plots <= 4 ? 1 : 2) + (forRisk ? 24 : 16) * widest + scratch,
  };
  const milp: Effort = {
    method: "milp",
    // The simplex method takes more than linear time, the more so the more plots compete for land.
    seconds: variables * SECONDS.variable * (1 + Math.sqrt(variables) / 100) * Math.max(plots / 3, 1) ** 2,
    bytes: variables * BYTES_A_VARIABLE,
  };
  if (values.method !== "auto") return values.method === "dp" ? dp : milp;
  return isGrid || isCautious || dp.bytes <= Math.max(COMFORTABLE_BYTES, milp.bytes) ? dp : milp;
}

export function estimateWork(values: Values): number {
  const paths = values.uncertainty.kind === "tree" ? values.uncertainty.paths : 0;
  const solving = effortFor(values).seconds + effortFor(plantingInFirstYearOnly(values)).seconds;
  return SECONDS.setUp + paths * values.horizon * SECONDS.pathYear + solving;
}

/** Solves by the chosen method, and reports progress between `from` and `to`. */
export async function findStrategy(
  problem: Problem,
  context: RunContext,
  stage: string,
  [from, to]: [number, number],
): Promise<Strategy> {
  context.progress(from, stage);
  // Asked for by name, HiGHS gets the whole problem, and so checks the screening too.
  if (problem.values.method === "milp") return solveByMilp(problem, context);
  const inPlay = screenPlots(problem, () => context.throwIfCancelled());
  const plots = promisingPlots(problem, inPlay);
  const screened = restrictTo(problem, plots);
  if (effortFor(screened.values).method === "milp")
    return widen(problem, plots, await solveByMilp(screened, context));
  return solveByDynamicProgramme(problem, (done) => context.progress(from + done * (to - from), stage), {
    inPlay,
  });
}
