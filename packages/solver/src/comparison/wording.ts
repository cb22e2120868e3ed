import { formatExact, formatNumber, formatQuantity, isFraction } from "../parameters";

interface Labelled {
  label: string;
  unit: string;
}

/** A label inside a sentence: "Area planted" loses its capital, "NPV" keeps its own. */
export function inSentence(label: string): string {
  return label.replace(/^\p{Lu}(?=\p{Ll})/u, (capital) => capital.toLowerCase());
}

/** An uptake that is a share is labelled by what it counts, as in "Households buying". */
export function metricName({ key, label, unit }: Labelled & { key: string }): string {
  const countsAShare = key === "uptake" && isFraction(unit) && !/share|probability|chance|rate/i.test(label);
  return countsAShare ? `the share of ${inSentence(label)}` : inSentence(label);
}

const conjunction = new Intl.ListFormat("en-GB");

export function joinWithAnd(items: readonly string[]): string {
  return conjunction.format(items);
}

const compact = new Intl.NumberFormat("en-GB", {
  notation: "compact",
  compactDisplay: "long",
  maximumSignificantDigits: 3,
});

/** Nobody reads "646,411,996" or "0.000000033" in a sentence. */
function inRoundFigures(value: number): string {
  if (value !== 0 && Math.abs(value) < 1e-5) return "almost 0";
  return Math.abs(value) >= 1e6 ? compact.format(value) : formatNumber(value);
}

function singular(unit: string): string {
  return /^[a-z]{3,}s$/.test(unit) ? unit.slice(0, -1) : unit;
}

/** "1 farm", but "2 farms". */
export function amountOf(value: number, unit: string, format = inRoundFigures): string {
  return formatQuantity(value, format(value) === "1" ? singular(unit) : unit, format);
}

/** What a cost is counted per. */
export function oneUnitOf(unit: string): string {
  return isFraction(unit) ? "percentage point" : singular(unit) || "unit";
}

/** A metric's value after its label, which may name the unit already, as "Farms built" does. */
export function levelOf({ label, unit }: Labelled, value: number, format = inRoundFigures): string {
  const named = !isFraction(unit) && label.toLowerCase().split(" ").includes(unit);
  return amountOf(value, named ? "" : unit, format);
}

/** "from 3.2 ha to 8.2 ha", with more digits where the two would read alike. */
export function fromTo(metric: Labelled, before: number, after: number): string {
  const withDigits = (digits: number) => (value: number) => formatExact(Number(value.toPrecision(digits)));
  if (Math.max(Math.abs(before), Math.abs(after)) < 1e-7) return "by almost nothing";
  const format = [inRoundFigures, formatNumber, ...[4, 6, 8].map(withDigits)].find(
    (candidate) => levelOf(metric, before, candidate) !== levelOf(metric, after, candidate),
  );
  return `from ${levelOf(metric, before, format)} to ${levelOf(metric, after, format)}`;
}
