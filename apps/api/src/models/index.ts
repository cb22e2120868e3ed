export * from "./editing";
export * from "./model";
export * from "./team-model";
export * from "./upgrade";
