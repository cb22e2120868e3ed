import type { FunctionName } from "./formula";

export interface FunctionHelp {
  usage: string;
  help: string;
  /** The fewest and the most values that it takes. */
  takes: [number, number];
}

const ofOne = (name: string, help: string): FunctionHelp => ({ usage: `${name}(x)`, help, takes: [1, 1] });

export const FUNCTIONS: Record<FunctionName | "at", FunctionHelp> = {
  if: { usage: "if(condition, a, b)", help: "a where the condition holds, and b elsewhere.", takes: [3, 3] },
  min: { usage: "min(a, b, …)", help: "The smallest of the values.", takes: [2, Infinity] },
  max: { usage: "max(a, b, …)", help: "The largest of the values.", takes: [2, Infinity] },
  abs: ofOne("abs", "x without its sign."),
  exp: ofOne("exp", "e to the power of x."),
  ln: ofOne("ln", "The natural logarithm of x."),
  sqrt: ofOne("sqrt", "The square root of x."),
  floor: ofOne("floor", "The largest whole number that is at most x."),
  sin: ofOne("sin", "The sine of x, in radians."),
  cos: ofOne("cos", "The cosine of x, in radians."),
  at: {
    usage: "at(series, year)",
    help: "A series' value in a year. Its last value holds on.",
    takes: [2, 2],
  },
};

/** The words of formulas, which no text can declare as names. */
export const WORDS: Record<"year" | "age" | "true" | "false" | "and" | "or" | "not", string> = {
  year: "The years since the start.",
  age: "The years that the investor has been in the present state.",
  true: "A condition that always holds.",
  false: "A condition that never holds.",
  and: "Holds where both sides hold.",
  or: "Holds where at least one side holds.",
  not: "Holds where what follows does not.",
};

/** Paths that every written model has beside its own parameters. */
export const TECHNICAL_PATHS: readonly string[] = ["numerics", "seed", "currency", "population"];

/** Metrics that every written model has beside its tallies. */
export const METRIC_KEYS: readonly string[] = [
  "privateValue",
  "gain",
  "publicCost",
  "uptake",
  "investmentChance",
  "meanWait",
  "valueOfWaiting",
];
