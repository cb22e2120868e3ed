export * from "./lists";
export * from "./operations";
export * from "./run";
