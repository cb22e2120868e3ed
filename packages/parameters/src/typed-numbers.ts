import { isFraction, shiftPoint, toDisplay, withoutNoise } from "./format";

export type Reading =
  | { value: number; problem?: never; readings?: never }
  /** `readings` are the two stored values that the text could mean. */
  | { value?: never; problem: string; readings?: [number, number] };

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})$/;
const GROUPED_BY_SPACES = /^[+-]?[1-9]\d{0,2}([\s'’]\d{3})+([.,]\d*)?$/;

function withoutSeparators(text: string): string {
  if (GROUPED_BY_COMMAS.test(text)) return text.replaceAll(",", "");
  if (GROUPED_BY_POINTS.test(text)) return text.replaceAll(".", "").replace(",", ".");
  return (GROUPED_BY_SPACES.test(text) ? text.replace(/[\s'’]/g, "") : text).replace(",", ".");
}

/**
 * Reads what was typed in the display unit, with a decimal point or comma, into the stored unit.
 * "12.500" could be 12500 or 12.5. It is asked about, unless `allows` rules out exactly one of the two.
 */
export function readNumber(
  typed: string,
  unit: string,
  allows = (value: number): boolean => !isFraction(unit) || Math.abs(value) < 10,
): Reading {
  const signed = typed.trim().replace("−", "-");
  const text = isFraction(unit) ? signed.replace(/\s*%$/, "") : signed;
  const stored = (value: number): number => (isFraction(unit) ? shiftPoint(value, -2) : value);
  if (text === "") return { problem: "Enter a number." };
  if (AMBIGUOUS.test(text)) {
    const [thousands, decimal] = [Number(text.replace(/[.,]/, "")), Number(text.replace(",", "."))];
    const readings: [number, number] = [stored(thousands), stored(decimal)];
    const [only, other] = readings.filter((reading) => allows(reading));
    if (only !== undefined && other === undefined) return { value: only };
    return {
      problem: `“${text}” can be read in two ways. Do you mean ${thousands} or ${decimal}?`,
      readings,
    };
  }
  const plain = withoutSeparators(text);
  const value = Number(plain);
  if (!PLAIN.test(plain) || !Number.isFinite(value)) return { problem: `“${text}” is not a number.` };
  return { value: stored(value) };
}

/** A stored value as it is typed, in the display unit. Spaces group a long whole part. */
export function writeNumber(value: number, unit: string): string {
  const text = String(withoutNoise(toDisplay(value, unit)));
  return text.replace(/^-?\d{6,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, " "));
}
