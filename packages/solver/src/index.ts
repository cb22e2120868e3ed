export * from "./contract";
export { models } from "./models";
export * from "./parameters";
export { checkModelText, compileModel } from "./written";
