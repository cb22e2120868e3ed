export * from "./decisions";
export * from "./result";
export * from "./series";
export * from "./tree";
