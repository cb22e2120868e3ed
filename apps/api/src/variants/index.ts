export * from "./variant";
export * from "./versions";
