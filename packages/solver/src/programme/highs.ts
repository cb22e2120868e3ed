import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** This thread's HiGHS. Compiling it takes a moment, so only what needs it pays. */
export function loadHighs(): Promise<Highs> {
  loading ??= import("highs").then(({ default: load }) => load());
  return loading;
}
