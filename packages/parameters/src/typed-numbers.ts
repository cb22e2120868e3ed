import { isFraction, shiftPoint, toDisplay } from "./format";

export type Reading = { value: number; problem?: never } | { value?: never; problem: string };

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})$/;
const GROUPED_BY_SPACES = /^[+-]?[1-9]\d{0,2}([\s'’]\d{3})+([.,]\d*)?$/;

function withoutSeparators(text: string): string {
  if (GROUPED_BY_COMMAS.test(text)) return text.replaceAll(",", "");
  if (GROUPED_BY_POINTS.test(text)) return text.replaceAll(".", "").replace(",", ".");
  return (GROUPED_BY_SPACES.test(text) ? text.replace(/[\s'’]/g, "") : text).replace(",", ".");
}

/** Reads what was typed in the display unit, with a decimal point or comma, into the stored unit. */
export function readNumber(typed: string, unit: string): Reading {
  const signed = typed.trim().replace("−", "-");
  const text = isFraction(unit) ? signed.replace(/\s*%$/, "") : signed;
  if (text === "") return { problem: "Enter a number." };
  if (AMBIGUOUS.test(text)) {
    const [thousands, decimal] = [text.replace(",", ""), Number(text.replace(",", "."))];
    return { problem: `“${text}” can be read in two ways. Type ${thousands} or ${decimal}.` };
  }
  const plain = withoutSeparators(text);
  const value = Number(plain);
  if (!PLAIN.test(plain) || !Number.isFinite(value)) return { problem: `“${text}” is not a number.` };
  return { value: isFraction(unit) ? shiftPoint(value, -2) : value };
}

/** A stored value as it is typed: in the display unit, with every digit. Spaces group a long whole number. */
export function writeNumber(value: number, unit: string): string {
  const text = String(toDisplay(value, unit));
  return /^-?\d{6,}$/.test(text) ? text.replace(/\B(?=(\d{3})+$)/g, " ") : text;
}
