export * from "./comparison";
export * from "./effects";
export * from "./findings";
export * from "./metric-rows";
export * from "./overlays";
export * from "./what-if";
