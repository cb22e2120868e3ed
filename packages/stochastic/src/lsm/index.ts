export type { Basis, Curve } from "./basis";
export { type Hedge, prepareHedge } from "./hedge";
export { piecewiseLinearBasis } from "./piecewise-linear";
export { polynomialBasis } from "./polynomial";
export { type Sampling, samplePaths } from "./sampling";
export { Design, type Hatted, Knots, knotsFor, predictAt } from "./sparse";
export { fitStoppingRule, type StoppingProblem, type StoppingRule } from "./stopping";
