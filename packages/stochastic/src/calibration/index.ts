export { type Fan, fanOf } from "./fan";
export { type Fit, fitProcess, levelOf, type ProcessKind, type Refusal } from "./fit";
export { type Correlation, correlationOf, findJumps, shocksOf, strongSeason } from "./shocks";
