export { type Box, findBox } from "./box";
export { type IndexEstimate, type SobolIndices, sobolIndices } from "./indices";
export { valueOfKnowing } from "./information";
