/** A stretch of the model's text. Offsets count UTF-16 units of the text as given; line and column start at 1. */
export interface Place {
  from: number;
  to: number;
  line: number;
  column: number;
}

/** A name such as a choice, a regime or a quoted text has the type "text". */
export type ValueType = "number" | "flag" | "text";

/** What a name in a formula stands for. `chosen` is a name of a move's `choose`. */
export type NameKind =
  "parameter" | "process" | "regime" | "formula" | "memory" | "plan" | "activity" | "chosen" | "year" | "age";

export type BinaryOperator =
  "or" | "and" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "^";

export type FunctionName = "if" | "min" | "max" | "abs" | "exp" | "ln" | "sqrt" | "floor" | "sin" | "cos";

/** A formula's tree, with every name resolved and every type checked. */
export type Expression = { type: ValueType; place: Place } & (
  | { kind: "literal"; value: number | boolean | string }
  | { kind: "name"; name: string; of: NameKind }
  | { kind: "unary"; operator: "-" | "not"; operand: Expression }
  | { kind: "binary"; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: "call"; name: FunctionName; operands: Expression[] }
  /** `at(series, year)`, where the series is a parameter that is a list. */
  | { kind: "at"; series: string; year: Expression }
);

export interface Formula {
  expression: Expression;
  /** As the author wrote it. */
  text: string;
  /** Where it stands among the keys, such as "moves.build.cash". */
  path: string;
  place: Place;
}
