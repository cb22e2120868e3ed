export * from "./changes";
export * from "./diff";
export * from "./fields";
export * from "./format";
export * from "./issues";
export * from "./paths";
export * from "./schema";
export * from "./validate";
