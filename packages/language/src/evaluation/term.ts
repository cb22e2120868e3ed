import type { BinaryOperator, Formula, FunctionName, Place } from "../formula";

/**
 * A formula with all that is known so far put in. Flags are 0 and 1, and a text is a code.
 * Arithmetic that has no answer is NaN, which only matters if somebody uses it.
 */
export type Value = number | Term;

/** What a term still waits for, or holds, as bits. */
export const USES = {
  /** The year, and whatever follows from it alone. */
  time: 1,
  /** Age, memory and regimes. */
  situation: 2,
  process: 4,
  activity: 8,
  /** Holds arithmetic on known numbers that has no answer. */
  fault: 16,
  /** Needs something that does not exist, such as the value of an infeasible plan. */
  obstacle: 32,
} as const;

export type Arithmetic = BinaryOperator | Exclude<FunctionName, "if"> | "negate" | "not";

/** `result` passes on a whole formula's value, which must be finite. `list` keeps values together. */
export type Operation = Arithmetic | "if" | "at" | "result" | "list" | "input" | "external";

export interface Origin {
  formula: Formula;
  place: Place;
}

export interface Input {
  name: string;
  of: "year" | "age" | "memory" | "regime" | "process" | "activity";
  index: number;
}

/** An operation from outside the language, such as a linear programme. */
export interface External {
  /** Something simpler to stand for it, now that more of its operands are known. */
  simplify?(operands: readonly Value[]): Value | undefined;
  /** Fills `into`, and returns it. While `era` is the same object, no operand's row changes. */
  evaluate?(operands: Float64Array[], count: number, into: Float64Array, era: object): Float64Array;
  /** Why it has no answer for these operands. */
  explain(operands: number[]): string;
  /** It is constant between jumps. */
  stepwise?: boolean;
}

export interface Detail {
  origin?: Origin;
  input?: Input;
  series?: readonly number[];
  external?: External;
  /** Bits of `USES` that it has whatever its operands. */
  uses?: number;
}

export interface Term {
  /** Terms of one table are equal exactly if they are the same object. */
  readonly id: number;
  readonly operation: Operation;
  readonly operands: readonly Value[];
  readonly uses: number;
  readonly detail: Detail | undefined;
  /** The last substitution, and what it gave, so that a shared term is worked out once. */
  foldedBy: object | undefined;
  folded: Value;
}

export function usesOf(value: Value): number {
  return typeof value === "number" ? 0 : value.uses;
}

/** Every term in the values, once. */
export function termsIn(values: Iterable<Value>): Set<Term> {
  const found = new Set<Term>();
  for (const value of values) if (typeof value !== "number") found.add(value);
  for (const { operands } of found) {
    for (const operand of operands) if (typeof operand !== "number") found.add(operand);
  }
  return found;
}
