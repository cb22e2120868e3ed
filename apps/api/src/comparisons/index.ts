export * from "./comparison";
export * from "./effects";
export * from "./findings";
export { Better, FinerMethod, Measure, MethodCheck } from "./measure";
export * from "./metric-rows";
export * from "./overlays";
export * from "./what-if";
