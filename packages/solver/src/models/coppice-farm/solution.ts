import type { RunContext } from "../../contract";
import type { Values } from "./parameters";
import { type Figures, measure } from "./report/metrics";
import { followStrategy, type Outcome } from "./report/outcome";
import { findStrategy } from "./solving/method";
import { nowOrNever, type Problem, poseProblem, type Strategy } from "./solving/problem";

export interface Solution {
  problem: Problem;
  best: Strategy;
  /** The best without the option to wait. */
  immediate: Strategy;
  outcome: Outcome;
  figures: Figures;
}

/** Solves the farm and follows its decisions. Progress runs from 0 to 1. */
export async function solveFarm(
  values: Values,
  context: RunContext,
  isSecondOpinion = false,
): Promise<Solution> {
  const problem = await poseProblem(values, context);
  const best = await findStrategy(
    problem,
    context,
    "Finding the best decisions",
    [0.2, 0.85],
    isSecondOpinion,
  );
  const immediate = await findStrategy(
    nowOrNever(problem),
    context,
    "Comparing with now or never",
    [0.85, 0.9],
    isSecondOpinion,
  );
  context.progress(0.9, "Following the decisions");
  const outcome = followStrategy(problem, best, context);
  return { problem, best, immediate, outcome, figures: measure(problem, best, immediate, outcome) };
}
