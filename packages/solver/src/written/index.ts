export { checkModelText, compileModel } from "./compile";
export { WRITTEN_LIMITS } from "./limits";
