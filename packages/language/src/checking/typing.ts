import { FUNCTIONS } from "../built-in-names";
import type { Expression, FunctionName, NameKind, Place, ValueType } from "../formula";
import type { ScalarNode } from "../reading/nodes";
import { listed, nearest, quoted } from "../reading/wording";
import type { Syntax } from "../syntax/parse";
import type { Span } from "../syntax/tokens";
import type { Reach } from "../vocabulary";
import { type Declared, KIND_NOUNS, type Names } from "./names";

export interface Setting {
  reach: Reach;
  /** Names that only this formula sees: a move's chosen values, or a plan's own activities. */
  local?: Declared[];
}

const REACHES: Record<Reach, { barred: NameKind[]; rule: string }> = {
  anything: { barred: [], rule: "" },
  parameters: {
    barred: ["process", "regime", "memory", "plan", "activity", "year", "age"],
    rule: "This value is fixed before the first step, so it may depend on parameters only.",
  },
  countable: {
    barred: ["process"],
    rule: "set, next and mustMove may use regimes but no continuous process. To act on a price level, use a move's when.",
  },
  rule: {
    barred: ["process", "plan", "activity"],
    rule: "A rule may use its plan's activities, parameters, memory, regimes, year and age.",
  },
  objective: {
    barred: ["plan", "activity"],
    rule: "An objective cannot use another plan. Join the two plans into one.",
  },
};

const TYPE_NOUNS: Record<ValueType, string> = { number: "a number", flag: "true or false", text: "text" };
const FUNCTION_SYNONYMS = new Map([
  ["log", "Write ln(x) for the natural logarithm."],
  ["pow", "Write a ^ b."],
  ["round", "Write floor(x + 0.5)."],
  ["ceil", "Write -floor(-x)."],
  ["mod", "Write a - b * floor(a / b)."],
]);

type Of<Kind> = Extract<Syntax, { kind: Kind }>;

/** Resolves the names and checks the types of one formula. A part with a problem gives undefined, and no echo. */
export class Typing {
  readonly reaches = new Map<NameKind, string[]>();
  depth = 0;
  private level = 0;

  constructor(
    private readonly names: Names,
    private readonly node: ScalarNode,
    private readonly setting: Setting,
    private readonly placeOf: (span: Span) => Place,
  ) {}

  /** `wanted` is the type that `user` needs. */
  expect(syntax: Syntax, wanted: ValueType | undefined, user: string): Expression | undefined {
    this.depth = Math.max(this.depth, ++this.level);
    const expression = this.typed(syntax);
    this.level--;
    if (!expression || !wanted || expression.type === wanted) return expression;
    let advice = "";
    if (expression.type === "text") advice = ` Compare it with a name, as in scheme == "tariff".`;
    else if (wanted === "flag") advice = " Compare it with something, as in x > 0.";
    else if (wanted === "number") advice = " Write if(condition, 1, 0) to count a condition.";
    return this.fail(
      syntax,
      `${user} needs ${TYPE_NOUNS[wanted]}, but ${this.shown(syntax)} is ${TYPE_NOUNS[expression.type]}.${advice}`,
    );
  }

  /** The texts that an expression can be, where they are known. */
  optionsOf(expression: Expression): string[] | undefined {
    if (expression.kind === "literal") return [String(expression.value)];
    if (expression.kind === "name") return this.find(expression.name)?.options;
    if (expression.kind !== "call" || expression.name !== "if") return undefined;
    const [yes, no] = expression.operands.slice(1).map((operand) => this.optionsOf(operand));
    return yes && no && [...new Set([...yes, ...no])];
  }

  private shown({ from, to }: Span): string {
    const text = this.node.text.slice(from, to);
    return quoted(/^"[^"]*"$/.test(text) ? text.slice(1, -1) : text);
  }

  private fail(span: Span, message: string): undefined {
    return this.names.report.error({ place: this.placeOf(span), path: this.node.path }, message);
  }

  private find(name: string): Declared | undefined {
    return this.setting.local?.find((one) => one.name === name) ?? this.names.values.get(name);
  }

  private typed(syntax: Syntax): Expression | undefined {
    const place = this.placeOf(syntax);
    switch (syntax.kind) {
      case "literal": {
        const { value } = syntax;
        const type = typeof value === "number" ? "number" : typeof value === "string" ? "text" : "flag";
        return { kind: "literal", value, type, place };
      }
      case "name": {
        const { name } = syntax;
        const found = this.use(syntax);
        if (found?.type === "series")
          return this.fail(syntax, `${quoted(name)} is a series by year. Read it with at(${name}, year).`);
        return found?.type && { kind: "name", name, of: found.kind, type: found.type, place };
      }
      case "unary": {
        const type = syntax.operator === "-" ? "number" : "flag";
        const operand = this.expect(syntax.operand, type, `"${syntax.operator}"`);
        return operand && { kind: "unary", operator: syntax.operator, operand, type, place };
      }
      case "binary":
        return this.binary(syntax, place);
      case "call":
        return this.call(syntax, place);
    }
  }

  private use(syntax: Of<"name">): Declared | undefined {
    const { name } = syntax;
    const found = this.find(name);
    if (!found) return this.fail(syntax, `Unknown name ${quoted(name)}. ${this.adviceOn(name)}`);
    const { barred, rule } = REACHES[this.setting.reach];
    const kind = barred.find((one) => found.reaches.has(one));
    if (kind) {
      const chain = found.reaches.get(kind)!;
      const through = chain.length > 2 ? ` through ${listed(chain.slice(1, -1))}` : "";
      const link = chain.length > 1 ? `depends${through} on ${quoted(chain.at(-1)!)}, which is` : "is";
      return this.fail(syntax, `${quoted(name)} ${link} ${KIND_NOUNS[kind]}. ${rule}`);
    }
    for (const [reached, chain] of found.reaches)
      if (!this.reaches.has(reached)) this.reaches.set(reached, chain);
    this.depth = Math.max(this.depth, this.level + found.depth);
    return found;
  }

  private adviceOn(name: string): string {
    const { values, others, report } = this.names;
    if (report.isFull) return "";
    const owner = [...values.values()].find(({ options }) => options?.includes(name));
    if (owner && this.node.text.trim() === name)
      return `As a value of ${owner.name}, it needs both kinds of quotes: '"${name}"'.`;
    if (owner) return `As a value of ${owner.name}, it needs double quotes: "${name}".`;
    if (Object.hasOwn(FUNCTIONS, name))
      return `As a function, it is written ${FUNCTIONS[name as FunctionName].usage}.`;
    const local = this.setting.local?.map((one) => one.name) ?? [];
    const near = nearest(name, [...local, ...values.keys(), "true", "false"]);
    const guess = near && `Did you mean ${quoted(near)}?`;
    if (others.has(name)) return `It is ${others.get(name)}. ${guess ?? ""}`.trim();
    return guess ?? "Declare it under parameters, uncertain, formulas or memory.";
  }

  private binary(syntax: Of<"binary">, place: Place): Expression | undefined {
    const { operator } = syntax;
    const isEquality = operator === "==" || operator === "!=";
    const wanted = isEquality ? undefined : operator === "and" || operator === "or" ? "flag" : "number";
    const left = this.expect(syntax.left, wanted, `"${operator}"`);
    const right = this.expect(syntax.right, wanted, `"${operator}"`);
    if (!left || !right) return undefined;
    if (left.type !== right.type) {
      const holder = [left, right].find(({ type, kind }) => type === "text" && kind !== "literal");
      const options = holder && this.optionsOf(holder);
      const advice = options ? ` Compare with ${listed(options.map(quoted), "or")}.` : "";
      const sides = `${this.shown(syntax.left)} is ${TYPE_NOUNS[left.type]}, and ${this.shown(syntax.right)} is ${TYPE_NOUNS[right.type]}`;
      return this.fail(syntax, `"${operator}" compares values of one type, but ${sides}.${advice}`);
    }
    if (left.type === "text") this.compareTexts(syntax, left, right);
    return {
      kind: "binary",
      operator,
      left,
      right,
      type: "+-*/^".includes(operator) ? "number" : "flag",
      place,
    };
  }

  private compareTexts(syntax: Of<"binary">, left: Expression, right: Expression): void {
    const [holder, literal] =
      left.kind === "literal" ? (["right", "left"] as const) : (["left", "right"] as const);
    const sides = { left, right };
    const [options, asked] = [this.optionsOf(sides[holder]), this.optionsOf(sides[literal])];
    if (!options || !asked || sides[holder].kind === "literal" || asked.some((one) => options.includes(one)))
      return;
    const near = nearest(asked[0]!, options);
    const advice = `${near ? `Did you mean ${quoted(near)}? ` : ""}It can be ${listed(options.map(quoted), "or")}.`;
    this.fail(
      syntax[literal],
      `${this.shown(syntax[holder])} is never ${listed(asked.map(quoted), "or")}. ${advice}`,
    );
  }

  private call(syntax: Of<"call">, place: Place): Expression | undefined {
    const name = syntax.name as FunctionName | "at";
    const problem = this.problemWithCall(syntax);
    if (problem) {
      if (name !== "at") for (const operand of syntax.operands) this.expect(operand, undefined, name);
      return this.fail({ from: syntax.from, to: syntax.from + name.length }, problem);
    }
    if (name === "at") return this.at(syntax.operands[0]!, syntax.operands[1]!, place);
    const operands: (Expression | undefined)[] = [];
    for (const [index, operand] of syntax.operands.entries()) {
      if (name !== "if") operands.push(this.expect(operand, "number", name));
      else if (index === 0) operands.push(this.expect(operand, "flag", "The condition of if"));
      else operands.push(this.expect(operand, operands[1]?.type, "Like its other branch, if"));
    }
    if (!operands.every((operand) => operand !== undefined)) return undefined;
    return { kind: "call", name, operands, type: operands.at(-1)!.type, place };
  }

  private problemWithCall({ name, operands }: Of<"call">): string | undefined {
    if (!Object.hasOwn(FUNCTIONS, name)) {
      const found = this.find(name);
      if (found?.type === "series")
        return `${quoted(name)} is no function. Read a series with at(${name}, year).`;
      if (found)
        return `${quoted(name)} is ${KIND_NOUNS[found.kind]}, and no function. To multiply, write "*".`;
      const near = nearest(name, Object.keys(FUNCTIONS));
      const advice = near
        ? `Did you mean "${near}"?`
        : `The functions are ${listed(Object.keys(FUNCTIONS))}.`;
      return `Unknown function ${quoted(name)}. ${FUNCTION_SYNONYMS.get(name) ?? advice}`;
    }
    const { takes, usage } = FUNCTIONS[name as FunctionName];
    if (operands.length >= takes[0] && operands.length <= takes[1]) return undefined;
    const count = `${takes[1] > takes[0] ? "at least " : ""}${takes[0]} value${takes[0] > 1 ? "s" : ""}`;
    return `${name} takes ${count}, but has ${operands.length}. Write ${usage}.`;
  }

  private at(series: Syntax, when: Syntax, place: Place): Expression | undefined {
    const year = this.expect(when, "number", "The year of at");
    if (series.kind === "name") {
      const found = this.use(series);
      if (!found?.type) return undefined;
      if (found.type === "series")
        return year && { kind: "at", series: series.name, year, type: "number", place };
    }
    return this.fail(
      series,
      `at reads a series, but ${this.shown(series)} is none. A series is a parameter whose default is a list of numbers.`,
    );
  }
}
