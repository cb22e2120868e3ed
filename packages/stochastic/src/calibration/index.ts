export { type Fan, fanOf } from "./fan";
export { type Fit, fitProcess, type ProcessKind, type Refusal } from "./fit";
