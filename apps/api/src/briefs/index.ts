export * from "./brief";
export * from "./links";
export * from "./parts";
export * from "./publishing";
