const significant = (digits: number): Intl.NumberFormat =>
  new Intl.NumberFormat("en-GB", { maximumSignificantDigits: digits, signDisplay: "negative" });
const exact = significant(12);
const rounded = significant(3);
const whole = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 0 });
const compact = new Intl.NumberFormat("en-GB", { notation: "compact", maximumSignificantDigits: 4 });
const spoken = new Intl.NumberFormat("en-GB", {
  notation: "compact",
  compactDisplay: "long",
  maximumSignificantDigits: 3,
});

export function isFraction(unit: string): boolean {
  return unit.startsWith("fraction");
}

/** The unit as people read it: "fraction/year" is "%/year", and a volatility's is "% over a year". */
export function displayUnit(unit: string): string {
  return unit.replace(/^fraction/, "%").replace(/^%\/√(year|month)$/, "% over a $1");
}

/** Moves the decimal point in the digits themselves, since 0.07 × 100 is 7.000000000000001. */
export function shiftPoint(value: number, places: number): number {
  if (!Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** A stored value in its display unit. */
export function toDisplay(value: number, unit: string): number {
  return isFraction(unit) ? shiftPoint(value, 2) : value;
}

/** A result for reading: whole from 100 up, otherwise three digits. Nobody reads "3.3e-8". */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size > 0 && size < 1e-6) return "almost 0";
  return (size >= 100 ? whole : rounded).format(value);
}

/** A headline figure, which speaks of millions and billions. */
export function formatBriefly(value: number): string {
  return Math.abs(value) >= 1e6 ? spoken.format(value) : formatNumber(value);
}

/** An input as it was given, without the noise of binary fractions. */
export function formatExact(value: number): string {
  return exact.format(value);
}

/**
 * An input for a form or a diff. What someone could have typed keeps its digits.
 * What was calculated, such as 50.400444778065484, keeps six, or all of its whole part.
 */
export function withoutNoise(value: number): number {
  if (Number.isInteger(value) || !Number.isFinite(value)) return value;
  const typed = Number(value.toPrecision(12));
  if (typed === Number(value.toPrecision(15))) return typed;
  return Math.abs(value) >= 1e6 ? Math.round(value) : Number(value.toPrecision(6));
}

export function formatTick(value: number): string {
  return (Math.abs(value) >= 1e6 ? compact : exact).format(Number(value.toPrecision(6)));
}

/** A result without its unit, for a column whose heading has it. */
export function formatValue(value: number | null | undefined, unit: string): string {
  return value === null || value === undefined ? "–" : formatNumber(toDisplay(value, unit));
}

/** The same, in words from a million up. */
export function formatFigure(value: number | null | undefined, unit: string): string {
  return value === null || value === undefined ? "–" : formatBriefly(toDisplay(value, unit));
}

/** A standard error is itself known to two digits at best. */
export function formatError(error: number, unit: string): string {
  return formatFigure(Number(error.toPrecision(2)), unit);
}

/** A number with its unit. A fraction is shown as a percentage, and a factor bare. */
export function formatQuantity(
  value: number,
  unit: string,
  format: (value: number) => string = formatNumber,
): string {
  if (unit === "factor") return format(value);
  if (value === 1 && /^(month|year|farm|path)s$/.test(unit)) return `1 ${unit.slice(0, -1)}`;
  return `${format(toDisplay(value, unit))} ${displayUnit(unit)}`.trimEnd();
}

/** "Area (ha)", for an axis or a column. */
export function withUnit(label: string, unit: string): string {
  const name = label.toLowerCase();
  const goesWithoutSaying =
    unit === "factor" || unit === "" || [name.split(" ")[0], `${name}s`].includes(unit);
  return goesWithoutSaying ? label : `${label} (${displayUnit(unit)})`;
}

export function countOf(count: number, noun: string): string {
  return `${whole.format(count)} ${noun}${count === 1 ? "" : "s"}`;
}
