import { LimitError } from "@hedgerow/parameters";
import type { Highs } from "highs";

/** The most memory that its WebAssembly build can address. */
const HIGHS_GIGABYTES = 2;

let loading: Promise<Highs> | undefined;

/** HiGHS aborts when it is refused memory, and is of no use afterwards, so the next run gets a new one. */
function onAbort(): never {
  loading = undefined;
  throw new LimitError(
    "the memory of the solver",
    `HiGHS stopped, as it does when a programme needs more than the ${HIGHS_GIGABYTES} GB that it can use. ` +
      "No setting raises that. Try a smaller tree, fewer periods or fewer whole-number decisions.",
  );
}

/** This thread's HiGHS. Compiling it takes a moment, so only what needs it pays. */
export function loadHighs(): Promise<Highs> {
  // Emscripten reads `onAbort`, which the package's types leave out.
  loading ??= import("highs").then(({ default: load }) => load({ onAbort } as object));
  return loading;
}
