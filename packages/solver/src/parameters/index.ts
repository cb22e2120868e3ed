export * from "@hedgerow/parameters";
export * from "./fields";
export * from "./meanings";
export * from "./validate";
