import { formatExact, formatQuantity, toDisplay } from "@hedgerow/parameters";
import type { ModelDefinition, ParameterDefinition } from "../definition";
import type { BinaryOperator, Expression, Formula } from "../formula";

/** Each operator's words, and how tightly it binds. */
const OPERATORS: Record<BinaryOperator, [words: string, rank: number]> = {
  or: ["or", 1],
  and: ["and", 2],
  "==": ["is", 4],
  "!=": ["is not", 4],
  "<": ["is below", 4],
  "<=": ["is at most", 4],
  ">": ["is above", 4],
  ">=": ["is at least", 4],
  "+": ["+", 5],
  "-": ["−", 5],
  "*": ["×", 6],
  "/": ["÷", 6],
  "^": ["^", 8],
};
/** A phrase, such as "the larger of a and b", has no clear end, and needs brackets inside anything else. */
const [PHRASE, NOT, MINUS, WHOLE] = [0, 3, 7, 9];

const all = new Intl.ListFormat("en-GB");
const any = new Intl.ListFormat("en-GB", { type: "disjunction" });
export const allOf = (items: string[]): string => all.format(items);
export const anyOf = (items: string[]): string => any.format(items);

/** Puts a model's formulas into words, with labels in place of names. */
export class Wording {
  private readonly labels: Map<string, string>;

  constructor({ parameters, processes, regimes, plans }: ModelDefinition) {
    const labelled = [...parameters, ...processes, ...regimes, ...plans];
    const isShared = (label: string): boolean => labelled.filter((one) => one.label === label).length > 1;
    this.labels = new Map([
      ["year", "the year"],
      ["age", "the time in this state"],
      ...labelled.map(({ name, label }) => [name, isShared(label) ? `${label} [${name}]` : label] as const),
    ]);
  }

  of({ expression }: Formula): string {
    return this.bound(expression, PHRASE);
  }

  labelOf(name: string): string {
    return this.labels.get(name) ?? name;
  }

  /** In brackets if it binds less tightly than `least`. */
  private bound(expression: Expression, least: number): string {
    const [text, rank] = this.ranked(expression);
    return rank < least ? `(${text})` : text;
  }

  private ranked(expression: Expression): [text: string, rank: number] {
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        if (typeof value === "number") return [formatExact(value), value < 0 ? MINUS : WHOLE];
        return [typeof value === "string" ? `“${value}”` : String(value), WHOLE];
      }
      case "name":
        return [this.labelOf(expression.name), WHOLE];
      case "unary":
        return expression.operator === "not"
          ? [`not ${this.bound(expression.operand, WHOLE)}`, NOT]
          : [`−${this.bound(expression.operand, WHOLE)}`, MINUS];
      case "binary": {
        const { operator, left, right } = expression;
        const [words, rank] = OPERATORS[operator];
        // Few readers know how powers and comparisons chain, or that "and" goes before "or".
        const isAnd = (side: Expression): boolean => side.kind === "binary" && side.operator === "and";
        const side = (part: Expression, least: number): string =>
          this.bound(part, operator === "or" && isAnd(part) ? NOT : least);
        const chains = operator !== "^" && rank !== OPERATORS["=="][1];
        return [`${side(left, chains ? rank : rank + 1)} ${words} ${side(right, rank + 1)}`, rank];
      }
      case "at":
        return [`${this.labelOf(expression.series)} at ${this.bound(expression.year, WHOLE)}`, WHOLE];
      case "call": {
        const { name, operands } = expression;
        const parts = operands.map((operand) => this.bound(operand, PHRASE + 1));
        if (name === "if")
          return [`${parts[1]} if ${parts[0]}, otherwise ${this.bound(operands[2]!, PHRASE)}`, PHRASE];
        if (name !== "min" && name !== "max") return [`${name}(${this.bound(operands[0]!, PHRASE)})`, WHOLE];
        const size = `${name === "min" ? "small" : "larg"}${parts.length > 2 ? "est" : "er"}`;
        return [`the ${size} of ${allOf(parts)}`, PHRASE];
      }
    }
  }
}

export function defaultInWords(parameter: ParameterDefinition): string {
  const amount = (value: number): string => formatQuantity(value, parameter.unit, formatExact);
  switch (parameter.kind) {
    case "flag":
      return parameter.default ? "Yes" : "No";
    case "choice":
      return parameter.default;
    case "number":
      return amount(parameter.default);
    case "series":
      return `By year: ${parameter.default.map(amount).join("; ")}, and the last from then on`;
  }
}

export function rangeInWords(parameter: ParameterDefinition): string {
  if (parameter.kind === "flag") return "Yes or no";
  if (parameter.kind === "choice") return anyOf(parameter.choices);
  const [min, max] = [parameter.min, parameter.max].map(
    (bound) => bound !== undefined && formatQuantity(bound, parameter.unit, formatExact),
  );
  const from = formatExact(toDisplay(parameter.min ?? 0, parameter.unit));
  const range =
    min && max ? `${from} to ${max}` : min ? `${min} or more` : max ? `Up to ${max}` : "Any value";
  return parameter.whole ? `${range}, in whole numbers` : range;
}
