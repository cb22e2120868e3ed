import type { RunContext } from "../../../contract";
import type { Values } from "../parameters";
import { plotCalendar } from "../plot";
import { nodeCounts } from "../prices";
import { solveByDynamicProgramme } from "./dynamic-programme";
import { solveByMilp } from "./milp";
import { type Problem, plantingInFirstYearOnly, type Strategy } from "./problem";
import { promisingPlots, restrictTo, screenPlots, widen } from "./screening";
import { MOST_SIZE, type SearchLimits, solveBySearch } from "./search";

export interface Effort {
  method: "dp" | "milp" | "search";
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
  pairOfStates: 2e-8,
  nodeAndSet: 5e-6,
};
const BYTES_A_VARIABLE = 2500;

const LIMITS = {
  tree: { gaps: [0, 0], work: 2e7 },
  grid: { gaps: [1e-7, 1e-4], work: 2e7 },
  secondOpinion: { gaps: [1e-5, 1e-3], work: 5e6 },
} satisfies Record<string, SearchLimits>;

/** Roughly what each method takes, if no plot is screened out. The search is left out where it cannot serve. */
function effortsFor(values: Values): { dp: Effort; milp: Effort; search: Effort | undefined } {
  const plots = values.farm.plots.length;
  const calendar = plotCalendar(values);
  const isGrid = values.uncertainty.kind === "grid";
  const isCautious = values.riskAversion > 0;
  const forRisk = isCautious && isGrid ? SECONDS.stateUnderRisk : 0;
  const counts = nodeCounts(values);
  let [cells, widest, variables, seconds, pairs, searching] = [0, 0, 0, 0, 0, 0];
  for (const [date, nodes] of counts.entries()) {
    const states = calendar[date]!;
    const size = nodes * states.length ** plots;
    const ownPairs = plots * nodes * states.length * (states.length + 2 * (plots + 5));
    pairs += ownPairs;
    searching +=
      ownPairs * (SECONDS.pairOfStates + (isGrid ? nodes / 2 : 1) * SECONDS.stateAndSuccessor) +
      nodes * 2 ** plots * SECONDS.nodeAndSet;
    cells += size;
    widest = Math.max(widest, size);
    variables += nodes * (plots * states.reduce((sum, { moves }) => sum + moves.length, 0) + 2 ** plots);
    seconds +=
      nodes * SECONDS.node +
      size * (plots * SECONDS.stateAndPlot + (isGrid ? nodes : 1) * SECONDS.stateAndSuccessor + forRisk);
  }
  const jointStates = Math.max(...calendar.map((states) => states.length)) ** plots;
  const dp: Effort = {
    method: "dp",
    seconds,
    bytes: cells * (plots <= 4 ? 1 : 2) + (forRisk ? 24 : 16) * widest + 40 * jointStates,
  };
  const milp: Effort = {
    method: "milp",
    // The simplex method takes more than linear time, the more so the more plots compete for land.
    seconds: variables * SECONDS.variable * (1 + Math.sqrt(variables) / 100) * Math.max(plots / 3, 1) ** 2,
    bytes: variables * BYTES_A_VARIABLE,
  };
  const search: Effort = { method: "search", seconds: searching, bytes: 8 * (pairs + MOST_SIZE) };
  // The search numbers its joint states, and adds expected values.
  const canSearch = !isCautious && jointStates * Math.max(...counts) < 2 ** 53 && search.bytes <= MOST_BYTES;
  return { dp, milp, search: canSearch ? search : undefined };
}

/** The better of the two methods that always finish with the optimum. */
function exhaustiveEffort(values: Values): Effort {
  const { dp, milp } = effortsFor(values);
  const needsDp = values.uncertainty.kind === "grid" || values.riskAversion > 0;
  return needsDp || dp.bytes <= Math.max(COMFORTABLE_BYTES, milp.bytes) ? dp : milp;
}

/** The method that will solve these values, and roughly what it takes. */
export function effortFor(values: Values): Effort {
  const { dp, milp, search } = effortsFor(values);
  if (values.method !== "auto") return values.method === "dp" ? dp : milp;
  // On a tree, screening leaves three plots little to do.
  const fewest = values.uncertainty.kind === "grid" ? 3 : 4;
  const isQuicker = search && values.farm.plots.length >= fewest && search.seconds < dp.seconds;
  return isQuicker ? search : exhaustiveEffort(values);
}

export function estimateWork(values: Values): number {
  const paths = values.uncertainty.kind === "tree" ? values.uncertainty.paths : 0;
  const solving = effortFor(values).seconds + effortFor(plantingInFirstYearOnly(values)).seconds;
  return SECONDS.setUp + paths * values.horizon * SECONDS.pathYear + solving;
}

/** Above this share of the gain, a search hands over to a method that is slower but sure, if one fits. */
const WIDEST_GAP = { onTree: 0, onGrid: 1e-4 };

/** Solves by the chosen method, and reports progress between `from` and `to`. */
export async function findStrategy(
  problem: Problem,
  context: RunContext,
  stage: string,
  [from, to]: [number, number],
  isSecondOpinion = false,
): Promise<Strategy> {
  context.progress(from, stage);
  const onProgress = (done: number): void => context.progress(from + done * (to - from), stage);
  // Asked for by name, HiGHS gets the whole problem, and so checks the screening too.
  if (problem.values.method === "milp") return solveByMilp(problem, context);
  const inPlay = screenPlots(problem, () => context.throwIfCancelled());
  const plots = promisingPlots(problem, inPlay);
  const screened = restrictTo(problem, plots);
  const { tree } = problem.prices;
  let effort = effortFor(screened.values);
  let reportExhaustive = onProgress;
  if (effort.method === "search") {
    const limits = LIMITS[isSecondOpinion ? "secondOpinion" : tree ? "tree" : "grid"];
    const found = solveBySearch(screened, limits, context, (done) => onProgress(done / 2));
    effort = exhaustiveEffort(screened.values);
    const isNear = found.search!.gap <= (tree ? WIDEST_GAP.onTree : WIDEST_GAP.onGrid) * found.gain;
    if (isNear || isSecondOpinion || effort.bytes > MOST_BYTES) return widen(problem, plots, found);
    reportExhaustive = (done) => onProgress((1 + done) / 2);
  }
  if (effort.method === "milp") return widen(problem, plots, await solveByMilp(screened, context));
  return solveByDynamicProgramme(problem, reportExhaustive, { inPlay });
}
