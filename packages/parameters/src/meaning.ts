import { formatNumber, formatQuantity } from "./format";
import { isAllowed, type Meaning, type NumberSchema } from "./schema";

type Rule = (value: number) => number;

const RULES: Record<Meaning["as"], { show: Rule; store: Rule }> = {
  exponential: { show: Math.exp, store: Math.log },
  halfLife: { show: (speed) => Math.LN2 / speed, store: (years) => Math.LN2 / years },
  reciprocal: { show: (value) => 1 / value, store: (value) => 1 / value },
  squareRoot: { show: Math.sqrt, store: (root) => (root < 0 ? Number.NaN : root ** 2) },
};

/** A number as a form shows it, with the ways there and back. */
export interface ShownNumber {
  schema: NumberSchema;
  /** Null where there is no finite value, as for the half-life of a price that never returns. */
  show: (stored: number) => number | null;
  /** Undefined where no allowed value has that meaning. */
  store: (shown: number | null) => number | null | undefined;
}

const inRoundFigures = (value: number): number => Number(value.toPrecision(2));

/** A number by its declared meaning, or else as it is stored. */
export function shownNumber(stored: NumberSchema): ShownNumber {
  if (!stored.meaning) return { schema: stored, show: (value) => value, store: (value) => value };
  const { as, atZero, ...words } = stored.meaning;
  const { show, store } = RULES[as];
  const between = (ends: number[]): number[] => ends.map(show).sort((a, b) => a - b);
  const [minimum, maximum = Infinity] = between([
    stored.minimum ?? stored.exclusiveMinimum ?? 0,
    stored.maximum,
  ]);
  const [low = 0, high = 0] = between(stored.explore ?? []).map(inRoundFigures);
  return {
    schema: {
      ...stored,
      ...words,
      meaning: undefined,
      nullLabel: atZero ?? stored.nullLabel,
      minimum,
      exclusiveMinimum: undefined,
      maximum,
      explore: stored.explore && [low, Number.isFinite(high) ? high : 10 * low],
    },
    show(value) {
      const shown = show(value);
      if (!Number.isFinite(shown)) return null;
      // The way there and back blurs the last digits of what was typed.
      const typed = Number(shown.toPrecision(10));
      return typed === Number(shown.toPrecision(13)) ? typed : shown;
    },
    store(shown) {
      if (shown === null) return atZero ? 0 : null;
      return isAllowed(stored, store(shown)) ? store(shown) : undefined;
    },
  };
}

/** "half-life of a price shock: 3.15 years", to stand beside the stored value. */
export function describeMeaning(stored: NumberSchema, value: number): string | undefined {
  if (!stored.meaning) return undefined;
  const { title, unit, atZero } = stored.meaning;
  const shown = shownNumber(stored).show(value);
  return shown === null ? atZero : `${title.toLowerCase()}: ${formatQuantity(shown, unit, formatNumber)}`;
}
