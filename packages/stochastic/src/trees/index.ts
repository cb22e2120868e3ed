export { buildTree, nodeSchedule, type ReducedTree } from "./forward";
export { type ScenarioNode, weightedMoments } from "./tree";
export { findTreeFaults, type TreeFault } from "./validate";
