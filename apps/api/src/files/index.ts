export * from "./calibration";
export * from "./downloads";
export * from "./import";
export * from "./prices";
