export * from "./built-in-names";
export { checkText } from "./check";
export type * from "./definition";
export type * from "./formula";
export { modelJsonSchema } from "./json-schema";
export { TEXT_LIMITS } from "./limits";
export { type Token, tokenise } from "./syntax/tokens";
export * from "./vocabulary";
