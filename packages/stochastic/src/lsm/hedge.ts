import type { PathSet } from "../processes";
import { type Basis, type Curve, WORTHLESS } from "./basis";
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
  const byDate = paths.map((states, date): ((earnedLater: Float64Array) => Curve) => {
    const next = paths[date + 1];
    if (!next) return () => WORTHLESS;
    const regression = basis(states);
    if (states.length < FEWEST_PATHS_TO_HEDGE) return (earnedLater) => regression.fit(earnedLater);
    return regression.hedgeAgainst(next.map((state, path) => state - transition.expected(states[path]!)));
  });
  return (date, earnedLater) => byDate[date]!(earnedLater);
}
