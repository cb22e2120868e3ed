import type { PathSet } from "../processes";
import type { Basis, Curve } from "./basis";
import { type Sampling, Transition } from "./sampling";

/** With fewer paths, the fitted slopes are too rough to help. */
const FEWEST_PATHS_TO_HEDGE = 200;

/** Calms what the paths earn after a date, in place, and returns its fit to the state on all paths. */
export type Hedge = (date: number, earnedLater: Float64Array) => Curve;

/**
 * A delta hedge as a control variate. Each step's surprise has a mean of zero at every state, so taking
 * out its effect leaves the value of waiting as it was, and removes most of the regression's noise.
 * One hedge serves every problem on the same paths.
 */
export function prepareHedge(sampling: Sampling, paths: PathSet, basis: Basis): Hedge {
  const transition = new Transition(sampling);
  const regressions = paths.map(basis);
  const surprises = (paths[0]!.length < FEWEST_PATHS_TO_HEDGE ? [] : paths.slice(1)).map((next, date) => {
    const states = paths[date]!;
    return next.map((state, path) => state - transition.expected(states[path]!));
  });
  return (date, earnedLater) => {
    const regression = regressions[date]!;
    if (surprises[date]) regression.hedge(earnedLater, surprises[date]);
    return regression.fit(earnedLater);
  };
}
