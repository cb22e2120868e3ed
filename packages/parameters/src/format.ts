const significant = (digits: number): Intl.NumberFormat =>
  new Intl.NumberFormat("en-GB", { maximumSignificantDigits: digits, signDisplay: "negative" });
const exact = significant(12);
const rounded = significant(3);
const whole = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 0 });

export function isFraction(unit: string): boolean {
  return unit.startsWith("fraction");
}

/** The unit as people read it: "fraction/year" is "%/year". */
export function displayUnit(unit: string): string {
  return unit.replace(/^fraction/, "%");
}

/** A result for reading: whole from 100 up, otherwise three digits. */
export function formatNumber(value: number): string {
  return (Math.abs(value) >= 100 ? whole : rounded).format(value);
}

/** An input as it was given, without the noise of binary fractions. */
export function formatExact(value: number): string {
  return exact.format(value);
}

/** A number with its unit. A fraction is shown as a percentage, and a factor bare. */
export function formatQuantity(
  value: number,
  unit: string,
  format: (value: number) => string = formatNumber,
): string {
  if (unit === "factor") return format(value);
  if (value === 1 && /^(month|year|farm|path)s$/.test(unit)) return `1 ${unit.slice(0, -1)}`;
  return `${format(isFraction(unit) ? value * 100 : value)} ${displayUnit(unit)}`.trimEnd();
}
