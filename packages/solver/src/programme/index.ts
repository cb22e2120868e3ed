export * from "./highs";
export * from "./mps";
export * from "./on-tree";
export * from "./programme";
export * from "./solve";
