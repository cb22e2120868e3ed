export * from "./highs";
export * from "./programme";
