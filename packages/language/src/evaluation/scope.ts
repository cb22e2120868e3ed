import type { Expression, Formula, NameKind } from "../formula";
import type { TermTable } from "./table";
import type { Operation, Value } from "./term";

/** What the names of a text stand for, apart from those of its named formulas. */
export interface Names {
  formulas: ReadonlyMap<string, Formula>;
  meaningOf(name: string, of: Exclude<NameKind, "formula">): Value;
  seriesOf(name: string): readonly number[];
  /** The number that stands for a text. */
  codeOf(text: string): number;
}

/** These can have no answer, so their terms remember where they stand. */
const FALLIBLE: ReadonlySet<Operation> = new Set(["/", "^", "ln", "sqrt", "exp"]);

/** Turns formulas into values. */
export class Scope {
  private readonly named = new Map<string, Value>();

  constructor(
    private readonly table: TermTable,
    private readonly names: Names,
  ) {}

  /** The same, with some names standing for something else. */
  with(values: ReadonlyMap<string, Value>): Scope {
    const { names } = this;
    return new Scope(this.table, {
      ...names,
      meaningOf: (name, of) => values.get(name) ?? names.meaningOf(name, of),
    });
  }

  bind(formula: Formula): Value {
    const origin = { formula, place: formula.place };
    return this.table.make("result", [this.translate(formula.expression, formula)], { origin });
  }

  private translate(expression: Expression, formula: Formula): Value {
    const { table, names } = this;
    const part = (operand: Expression): Value => this.translate(operand, formula);
    const make = (operation: Operation, ...operands: Value[]): Value =>
      table.make(
        operation,
        operands,
        FALLIBLE.has(operation) ? { origin: { formula, place: expression.place } } : undefined,
      );
    switch (expression.kind) {
      case "literal":
        return typeof expression.value === "string"
          ? names.codeOf(expression.value)
          : Number(expression.value);
      case "name":
        return expression.of === "formula"
          ? this.formulaNamed(expression.name)
          : names.meaningOf(expression.name, expression.of);
      case "unary":
        return make(expression.operator === "-" ? "negate" : "not", part(expression.operand));
      case "binary":
        return make(expression.operator, part(expression.left), part(expression.right));
      case "at":
        return table.make("at", [part(expression.year)], { series: names.seriesOf(expression.series) });
      case "call": {
        const { name } = expression;
        const operands = expression.operands.map(part);
        return name === "min" || name === "max"
          ? operands.reduce((left, right) => make(name, left, right))
          : make(name, ...operands);
      }
    }
  }

  private formulaNamed(name: string): Value {
    let value = this.named.get(name);
    if (value === undefined) {
      const formula = this.names.formulas.get(name)!;
      value = this.translate(formula.expression, formula);
      this.named.set(name, value);
    }
    return value;
  }
}
