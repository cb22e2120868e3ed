import { calculate, calculateWithFractions, valueInYear } from "./arithmetic";
import { type Detail, type Input, type Operation, type Term, USES, usesOf, type Value } from "./term";

/** Gives values to the inputs of some kinds. */
export interface Substitution {
  /** Bits of `USES`. */
  covers: number;
  give(input: Input): number;
}

/** What makes a branch needless, or an operand neutral. */
function shortCut(operation: Operation, [first, second, third]: readonly Value[]): Value | undefined {
  const isSound = (usesOf(first ?? 0) & USES.fault) === 0;
  switch (operation) {
    case "if":
      if (typeof first === "number") return first === 0 ? third : second;
      return second === third && isSound ? second : undefined;
    case "and":
      if (first === 0 || (second === 0 && isSound)) return 0;
      return first === 1 ? second : second === 1 ? first : undefined;
    case "or":
      if (first === 1 || (second === 1 && isSound)) return 1;
      return first === 0 ? second : second === 0 ? first : undefined;
    case "+":
      return first === 0 ? second : second === 0 ? first : undefined;
    case "*":
      return first === 1 ? second : second === 1 ? first : undefined;
    default:
      return undefined;
  }
}

/** Makes terms, each only once, and works out at once whatever can be. */
export class TermTable {
  /** Operations so far, by which a caller can bound its work. */
  effort = 0;
  private readonly terms = new Map<string, Term>();
  private readonly details = new Map<Detail | undefined, number>();

  make(operation: Operation, operands: readonly Value[], detail?: Detail, late = false): Value {
    this.effort++;
    const simpler = shortCut(operation, operands) ?? detail?.external?.simplify?.(operands);
    if (simpler !== undefined) return simpler;
    let uses = detail?.uses ?? 0;
    for (const operand of operands) uses |= usesOf(operand);
    if (uses === 0 && operation !== "list") {
      const known = this.workOut(operation, operands as readonly number[], detail, late);
      if (!Number.isNaN(known)) return known;
      uses = USES.fault;
    }
    return this.intern(operation, operands, uses, detail);
  }

  list(values: readonly Value[]): Term {
    return this.make("list", values) as Term;
  }

  /** Puts values in. A branch that is not taken is not looked at. */
  fold(value: Value, substitution: Substitution): Value {
    if (typeof value === "number" || (value.uses & substitution.covers) === 0) return value;
    if (value.foldedBy !== substitution) {
      value.folded = this.refold(value, substitution);
      value.foldedBy = substitution;
    }
    return value.folded;
  }

  foldList(list: Term, substitution: Substitution): Term {
    return this.fold(list, substitution) as Term;
  }

  private refold({ operation, operands, detail }: Term, substitution: Substitution): Value {
    if (operation === "input") return substitution.give(detail!.input!);
    const first = this.fold(operands[0]!, substitution);
    if (typeof first === "number") {
      if (operation === "if") return this.fold(operands[first === 0 ? 2 : 1]!, substitution);
      if ((operation === "and" && first === 0) || (operation === "or" && first === 1)) return first;
    }
    const folded = [first];
    for (let index = 1; index < operands.length; index++)
      folded.push(this.fold(operands[index]!, substitution));
    return this.make(operation, folded, detail, true);
  }

  private workOut(
    operation: Exclude<Operation, "list">,
    operands: readonly number[],
    detail: Detail | undefined,
    late: boolean,
  ): number {
    const first = operands[0]!;
    switch (operation) {
      case "result":
        return Number.isFinite(first) ? first : Number.NaN;
      case "at":
        return valueInYear(detail!.series!, first);
      case "external": {
        const rows = operands.map((operand) => Float64Array.of(operand));
        return detail!.external!.evaluate?.(rows, 1, new Float64Array(1), {})[0] ?? Number.NaN;
      }
      case "if":
      case "input":
        return Number.NaN;
      default:
        return (late ? calculateWithFractions : calculate)(operation, first, operands[1] ?? 0);
    }
  }

  private intern(operation: Operation, operands: readonly Value[], uses: number, detail?: Detail): Term {
    this.effort += 4;
    if (!this.details.has(detail)) this.details.set(detail, this.details.size);
    let key = operation + this.details.get(detail);
    for (const operand of operands) key += typeof operand === "number" ? ` ${operand}` : `#${operand.id}`;
    let term = this.terms.get(key);
    if (!term) {
      term = { id: this.terms.size, operation, operands, uses, detail, foldedBy: undefined, folded: 0 };
      this.terms.set(key, term);
    }
    return term;
  }
}
