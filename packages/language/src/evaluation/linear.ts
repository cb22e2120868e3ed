import type { TermTable } from "./table";
import { type Term, USES, type Value } from "./term";

/** Splits a value that is linear in `count` activities into their coefficients, followed by the constant. */
export function linearParts(table: TermTable, whole: Value, count: number): Value[] {
  const known = new Map<Term, Value[]>();
  const only = (index: number, value: Value): Value[] =>
    Array.from({ length: count + 1 }, (_, at) => (at === index ? value : 0));
  const isFixed = (value: Value): boolean => typeof value === "number" || (value.uses & USES.activity) === 0;

  function split(value: Value): Value[] {
    if (typeof value === "number" || isFixed(value)) return only(count, value);
    if (!known.has(value)) known.set(value, splitTerm(value));
    return known.get(value)!;
  }

  function splitTerm({ operation, operands, detail }: Term): Value[] {
    if (operation === "input") return only(detail!.input!.index, 1);
    // A factor, a divisor and a condition apply to every part. Other operands are split themselves.
    const scales = operation === "*" || operation === "/";
    const parts = operands.map((operand, index) =>
      (scales && isFixed(operand)) || (operation === "if" && index === 0) ? undefined : split(operand),
    );
    return only(0, 0).map((_, at) =>
      parts.every((part) => !part || part[at] === 0)
        ? 0
        : table.make(
            operation,
            operands.map((operand, index) => parts[index]?.[at] ?? operand),
            detail,
          ),
    );
  }

  return split(whole);
}
