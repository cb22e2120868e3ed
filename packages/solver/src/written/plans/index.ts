export { type InfeasiblePlan, OpenPlan, openPlan, type PlanSolution } from "./open-plan";
export type { LinearRule } from "./simplex";
