export * from "./brief";
export * from "./links";
