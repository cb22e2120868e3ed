export * from "./catalogue";
export * from "./context";
export * from "./local-context";
export * from "./model";
export * from "./reproduction";
export * from "./resolve";
export * from "./result";
export * from "./solve";
