import { formatExact } from "@hedgerow/parameters";
import type { Rows } from "./rows";
import type { Origin, Term, Value } from "./term";

/** Why a formula has no value. */
export interface Fault {
  origin: Origin | undefined;
  /** Follows the formula's name: "divides 3 by zero". */
  reason: string;
}

function reasonFor({ operation, detail }: Term, operands: number[]): string {
  const [first, second] = operands.map((operand) => formatExact(Number(operand.toPrecision(6))));
  if (detail?.external) return detail.external.explain(operands);
  if (operation === "/" && operands[1] === 0) return `divides ${first} by zero`;
  if (operation === "ln") return `takes the logarithm of ${first}, which is not above zero`;
  if (operation === "sqrt") return `takes the square root of ${first}, which is negative`;
  if (operation === "^" && operands[0]! <= 0)
    return `raises ${first} to the power ${second}, which has no value`;
  return "gives a number too large to hold";
}

/** Follows a value that is not finite at a point down to the operation that failed. */
export function findFault(value: Value, rows: Rows, point: number, within?: Origin): Fault {
  if (typeof value === "number") return { origin: within, reason: "gives a number too large to hold" };
  const origin = value.detail?.origin ?? within;
  const numbers = value.operands.map((operand) => rows.of(operand)[point]!);
  const untaken = value.operation === "if" ? (numbers[0] === 0 ? 1 : 2) : -1;
  const failed = numbers.findIndex((number, index) => index !== untaken && !Number.isFinite(number));
  return failed < 0
    ? { origin, reason: reasonFor(value, numbers) }
    : findFault(value.operands[failed]!, rows, point, origin);
}
