import type { Arithmetic } from "./term";

/** Years and ages are fractions, which binary numbers only approach. This close, two of them are equal. */
const ROUNDING = 1e-11;

function isSame(left: number, right: number): boolean {
  return Math.abs(left - right) <= ROUNDING * Math.max(1, Math.min(Math.abs(left), Math.abs(right)));
}

export function floorOfFraction(value: number): number {
  const nearest = Math.round(value);
  return isSame(value, nearest) ? nearest : Math.floor(value);
}

/** The first value holds before year 0, and the last holds on. */
export function valueInYear(series: readonly number[], year: number): number {
  return series[Math.max(0, Math.min(series.length - 1, floorOfFraction(year)))] ?? Number.NaN;
}

export const COMPARISONS: ReadonlySet<string> = new Set(["==", "!=", "<", "<=", ">", ">="]);

/** NaN where there is no answer. `and` and `or` look at their right side only if the left leaves it open. */
export function calculate(operation: Arithmetic, left: number, right: number): number {
  if (Number.isNaN(left)) return left;
  if (operation === "and") return left === 0 ? 0 : right;
  if (operation === "or") return left === 0 ? right : 1;
  if (Number.isNaN(right)) return right;
  switch (operation) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return right === 0 ? Number.NaN : left / right;
    case "^":
      return left === 0 && right < 0 ? Number.NaN : left ** right;
    case "==":
      return Number(left === right);
    case "!=":
      return Number(left !== right);
    case "<":
      return Number(left < right);
    case "<=":
      return Number(left <= right);
    case ">":
      return Number(left > right);
    case ">=":
      return Number(left >= right);
    case "min":
      return Math.min(left, right);
    case "max":
      return Math.max(left, right);
    case "negate":
      return -left;
    case "not":
      return 1 - left;
    case "abs":
      return Math.abs(left);
    case "exp":
      return Math.exp(left);
    case "ln":
      return left > 0 ? Math.log(left) : Number.NaN;
    case "sqrt":
      return Math.sqrt(left);
    case "floor":
      return Math.floor(left);
    case "sin":
      return Math.sin(left);
    case "cos":
      return Math.cos(left);
  }
}

/** For numbers that come from years, ages and memory. */
export function calculateWithFractions(operation: Arithmetic, left: number, right: number): number {
  if (operation === "floor") return floorOfFraction(left);
  return calculate(operation, left, COMPARISONS.has(operation) && isSame(left, right) ? left : right);
}
