export type * from "./definition";
export type * from "./formula";
