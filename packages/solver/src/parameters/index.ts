export * from "@hedgerow/parameters";
export * from "./draws";
export * from "./fields";
export * from "./meanings";
export * from "./validate";
