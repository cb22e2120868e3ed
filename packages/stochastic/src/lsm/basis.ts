/** A fitted function of the state. */
export interface Curve {
  at(state: number): number;
  /** The same for the first `count` states, where that is quicker than a call for each. */
  atAll?(states: Float64Array, count: number, into: Float64Array): void;
}

/** Waiting, after the last date. */
export const WORTHLESS: Curve = { at: () => 0 };

/** Least squares on one set of states, ready for any number of sets of values. */
export interface Regression {
  fit(values: Float64Array): Curve;
  /** The hedge takes from each value the fitted slope at its state times its surprise, and fits what is left. */
  hedgeAgainst(surprises: Float64Array): (values: Float64Array) => Curve;
}

/** Prepares a regression on one or more states. States that are all alike give the mean. */
export type Basis = (states: Float64Array) => Regression;

/** States closer than this, relative to their size, differ only by rounding. */
export const ROUNDING = 1e-9;
