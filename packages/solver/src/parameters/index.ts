export * from "@hedgerow/parameters";
export * from "./fields";
export * from "./validate";
