export * from "./changes";
export * from "./diff";
export * from "./format";
export * from "./issues";
export * from "./json";
export * from "./paths";
export * from "./schema";
