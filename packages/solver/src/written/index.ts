export { checkModelText, compileModel } from "./compile";
