import {
  formatExact,
  formatQuantity,
  type Issue,
  type Json,
  type NumberSchema,
  readNumber,
} from "@hedgerow/parameters";
import { isWhole } from "./ground";

export type Limits = Pick<NumberSchema, "unit"> & Partial<NumberSchema>;

export const count = (minimum: number, maximum: number): Limits => ({
  unit: "",
  type: "integer",
  minimum,
  maximum,
});

function problemWith(value: Json, limits: Limits): string | undefined {
  const { unit, minimum = -Infinity, exclusiveMinimum = -Infinity, maximum = Infinity } = limits;
  if (typeof value !== "number") return readNumber(String(value ?? ""), unit).problem;
  const shown = (limit: number): string => formatQuantity(limit, unit, formatExact);
  if (value < minimum) return `Enter at least ${shown(minimum)}.`;
  if (value <= exclusiveMinimum) return `Enter more than ${shown(exclusiveMinimum)}.`;
  if (value > maximum) return `Enter at most ${shown(maximum)}.`;
  return isWhole(limits) && !Number.isInteger(value) ? "Enter a whole number." : undefined;
}

/** Reads what was typed into a request, noting problems in display units and under the API's own paths. */
export class Reader {
  readonly issues: Issue[] = [];

  number(path: string, value: Json, limits: Limits): number {
    const message = problemWith(value, limits);
    if (message) this.refuse(path, message);
    return Number(value);
  }

  refuse(path: string, message: string): void {
    this.issues.push({ path, message });
  }
}
