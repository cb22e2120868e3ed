export * from "./incidence";
export * from "./investors";
export * from "./supply";
export * from "./upload";
