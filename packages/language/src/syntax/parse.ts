import type { BinaryOperator } from "../formula";
import { TEXT_LIMITS } from "../limits";
import { counted, numberAdvice, quoted } from "../reading/wording";
import { explainStray, type Span, type Token, tokenise } from "./tokens";

/** A formula's tree before names and types are known. */
export type Syntax = Span &
  (
    | { kind: "literal"; value: number | boolean | string }
    | { kind: "name"; name: string }
    | { kind: "unary"; operator: "-" | "not"; operand: Syntax }
    | { kind: "binary"; operator: BinaryOperator; left: Syntax; right: Syntax }
    | { kind: "call"; name: string; operands: Syntax[] }
  );

export type Slip = Span & { message: string };

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

class SlipError extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}

/** Recursive descent, with a method for each level from the loosest to the tightest. */
class Parser {
  private at = 0;
  private nesting = 0;

  constructor(
    private readonly formula: string,
    private readonly tokens: Token[],
  ) {}

  whole(): Syntax {
    const syntax = this.or();
    if (this.at < this.tokens.length) throw this.unexpected();
    return syntax;
  }

  private take(...texts: string[]): Token | undefined {
    const token = this.tokens[this.at];
    if (!token || !texts.includes(token.text)) return undefined;
    this.at++;
    return token;
  }

  private nested(token: Token, inner: () => Syntax): Syntax {
    if (++this.nesting > TEXT_LIMITS.formulaNesting)
      throw new SlipError(
        token,
        `This formula is nested more than ${TEXT_LIMITS.formulaNesting} deep. Name parts of it under formulas.`,
      );
    const syntax = inner();
    this.nesting--;
    return syntax;
  }

  private chain(operators: string[], operand: () => Syntax): Syntax {
    let left = operand();
    for (let sign = this.take(...operators); sign; sign = this.take(...operators))
      left = binary(sign, left, operand());
    return left;
  }

  private or = (): Syntax => this.chain(["or"], () => this.chain(["and"], this.not));

  private not = (): Syntax => {
    const word = this.take("not");
    return word ? unary(word, this.nested(word, this.not)) : this.comparison();
  };

  private comparison(): Syntax {
    const left = this.sum();
    const sign = this.take(...COMPARISONS);
    if (!sign) return left;
    const compared = binary(sign, left, this.sum());
    const second = this.take(...COMPARISONS);
    if (second) throw new SlipError(second, "Comparisons cannot be chained. Write a < b and b < c.");
    return compared;
  }

  private sum = (): Syntax => this.chain(["+", "-"], () => this.chain(["*", "/"], this.signed));

  private signed = (): Syntax => {
    const sign = this.take("-", "+");
    if (!sign) return this.power();
    const operand = this.nested(sign, this.signed);
    return sign.text === "-" ? unary(sign, operand) : operand;
  };

  private power(): Syntax {
    const base = this.value();
    const sign = this.take("^");
    return sign ? binary(sign, base, this.nested(sign, this.signed)) : base;
  }

  private value(): Syntax {
    const token = this.tokens[this.at++];
    if (!token) {
      const last = this.tokens.at(-1)!;
      throw new SlipError(
        last,
        `The formula ends after ${quoted(last.text)}. Add the value that should follow.`,
      );
    }
    const { from, to, text, kind } = token;
    if (kind === "number") {
      if (!Number.isFinite(Number(text)))
        throw new SlipError(token, `${quoted(text)} is too large a number.`);
      if (/^0\d/.test(text) && this.formula[from - 1] === ",")
        throw this.typedNumber(this.at - 3) ?? this.unexpected();
      return { kind: "literal", value: Number(text), from, to };
    }
    if (kind === "text") return { kind: "literal", value: text.slice(1, -1), from, to };
    if (text === "true" || text === "false") return { kind: "literal", value: text === "true", from, to };
    if (text === "(") {
      const inner = this.nested(token, this.or);
      const end = this.close(token);
      // A name keeps its own place, so that a problem with it points at it.
      return inner.kind === "binary" || inner.kind === "unary" ? { ...inner, from, to: end } : inner;
    }
    if (text === "not") throw new SlipError(token, `Put "not" and its condition in brackets here.`);
    if (kind !== "name" || text === "and" || text === "or")
      throw new SlipError(token, `A value is missing before ${quoted(text)}.`);
    const bracket = this.take("(");
    if (!bracket) return { kind: "name", name: text, from, to };
    const operands: Syntax[] = [];
    if (this.tokens[this.at]?.text !== ")") {
      do operands.push(this.nested(bracket, this.or));
      while (this.take(","));
    }
    return { kind: "call", name: text, operands, from, to: this.close(bracket) };
  }

  private close(opening: Token): number {
    const closing = this.take(")");
    if (closing) return closing.to;
    throw this.at < this.tokens.length
      ? this.unexpected()
      : new SlipError(opening, `This bracket is never closed. Add ")".`);
  }

  /** The slip, if a number with a comma or a separator starts at this token. */
  private typedNumber(index: number): SlipError | undefined {
    const token = this.tokens[index];
    if (token?.kind !== "number") return undefined;
    const typed = /^[\d.]+(?:[,_\s.]\d+)*/.exec(this.formula.slice(token.from))![0];
    const advice = numberAdvice(typed);
    return advice ? new SlipError({ from: token.from, to: token.from + typed.length }, advice) : undefined;
  }

  /** For a token that follows a complete value. */
  private unexpected(): SlipError {
    const [before, token] = [this.tokens[this.at - 1]!, this.tokens[this.at] ?? this.tokens.at(-1)!];
    const slip = (message: string): SlipError =>
      this.typedNumber(this.at - 1) ?? new SlipError(token, message);
    if (token.text === ")") return slip(`This ")" closes no bracket. Delete it, or add "(".`);
    if (token.text === ",") return slip("A comma belongs only between the values of a function.");
    if (/^(?:and|or|not)$/i.test(token.text) && token.text !== "not")
      return slip(`Write "${token.text.toLowerCase()}" in small letters.`);
    if (before.text === "if" || token.text === "if") return slip("Write a condition as if(condition, a, b).");
    const advice =
      before.kind === "number" ? `To multiply, write "*", and leave units out.` : `To multiply, write "*".`;
    return slip(`An operator is missing between ${quoted(before.text)} and ${quoted(token.text)}. ${advice}`);
  }
}

function unary(sign: Token, operand: Syntax): Syntax {
  return { kind: "unary", operator: sign.text as "-" | "not", operand, from: sign.from, to: operand.to };
}

function binary(sign: Token, left: Syntax, right: Syntax): Syntax {
  return {
    kind: "binary",
    operator: sign.text as BinaryOperator,
    left,
    right,
    from: left.from,
    to: right.to,
  };
}

/** A formula that is not blank. `names` are those that it mentions, even if it has slips. */
export function parseFormula(formula: string): { syntax?: Syntax; slips: Slip[]; names: string[] } {
  const tokens = tokenise(formula);
  const names = tokens
    .filter(({ kind }, at) => kind === "name" && tokens[at + 1]?.text !== "(")
    .map(({ text }) => text);
  const whole = { from: 0, to: formula.length };
  if (tokens.length > TEXT_LIMITS.formulaParts) {
    const message = `This formula has more than ${counted(TEXT_LIMITS.formulaParts)} parts. Name some of them under formulas.`;
    return { slips: [{ ...whole, message }], names };
  }
  const typed = numberAdvice(formula.trim());
  if (typed) return { slips: [{ ...whole, message: typed }], names };
  const slips = tokens.flatMap((token, at) =>
    token.kind === "stray" ? [explainStray(token, tokens[at - 1])] : [],
  );
  // A pair of wrong quotes or brackets is one slip.
  const advice = ({ message }: Slip): string => message.slice(message.indexOf(". "));
  if (slips.length > 0)
    return { slips: [...new Map(slips.toReversed().map((slip) => [advice(slip), slip])).values()], names };
  try {
    return { syntax: new Parser(formula, tokens).whole(), slips, names };
  } catch (error) {
    if (!(error instanceof SlipError)) throw error;
    return { slips: [{ from: error.span.from, to: error.span.to, message: error.message }], names };
  }
}
