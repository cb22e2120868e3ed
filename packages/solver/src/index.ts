export * from "./contract";
export { models } from "./models";
export * from "./parameters";
export { withoutInvestorName } from "./population/report";
export { checkModelText, compileModel } from "./written";
