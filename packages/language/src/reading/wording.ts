import { distance } from "fastest-levenshtein";

/** A piece of the author's text, for a message. */
export function quoted(text: string): string {
  const plain = text.replace(/[\s\p{Cc}]+/gu, " ");
  return `"${plain.length > 60 ? `${plain.slice(0, 59)}…` : plain}"`.replace(/\p{Cs}/gu, "");
}

/** "a, b and c", cut short where there are many. */
export function listed(items: readonly string[], last: "and" | "or" = "and"): string {
  if (items.length > 20) return `${items.slice(0, 20).join(", ")} ${last} ${items.length - 20} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;
}

export const counted = (count: number): string => count.toLocaleString("en");

const folded = (name: string): string =>
  name
    .slice(0, 80)
    .toLowerCase()
    .replace(/[\s_-]/g, "");
const letters = (name: string): string => [...name].sort().join("");

/** The candidate that was probably meant, if one is near enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const given = folded(name);
  let best: string | undefined;
  let least = Math.max(1, Math.floor(given.length / 3)) + 0.75;
  for (const candidate of candidates) {
    const other = folded(candidate);
    let apart = distance(given, other);
    // Two swapped letters are one slip, and so is a name cut short.
    if (apart === 2 && letters(given) === letters(other)) apart = 0.9;
    if (Math.min(given.length, other.length) >= 3 && (other.startsWith(given) || given.startsWith(other)))
      apart = Math.min(apart, 1.5);
    if (apart < least && apart < given.length) [best, least] = [candidate, apart];
  }
  return best;
}

/** Suggests the nearest of `known`, or else lists them as the `plural`. */
export function wayForward(name: string, known: readonly string[], plural: string): string {
  const near = nearest(name, known);
  if (near !== undefined) return `Did you mean ${quoted(near)}?`;
  return known.length > 0 ? `The ${plural} are ${listed(known)}.` : `Declare it under ${plural}.`;
}

/** What to write in place of a number as people type it, if `text` is one. */
export function numberAdvice(text: string): string | undefined {
  if (text.length > 40) return undefined;
  const percent = /^([-+]?\d*[.,]?\d+)\s*%$/.exec(text);
  if (percent) {
    const fraction = Number((Number(percent[1]!.replace(",", ".")) / 100).toPrecision(15));
    return `${quoted(text)} has a percent sign. Write shares as fractions: ${fraction}.`;
  }
  const grouped = /^[-+]?[1-9]\d{0,2}(?:[,_' \u00a0\u202f]\d{3})+(?:\.\d+)?$|^[1-9]\d{0,2}(?:\.\d{3}){2,}$/;
  if (grouped.test(text)) {
    const digits = text.replace(/\..*\./.test(text) ? /\./g : /[^-\d.]/g, "");
    const decimal = /^[-+]?\d+,\d+$/.test(text) ? `, or ${text.replace(",", ".")} for a decimal comma` : "";
    return `${quoted(text)} has a comma or another separator. Write ${digits}${decimal}.`;
  }
  if (/^[-+]?[\d.]+,\d+$/.test(text))
    return `${quoted(text)} has a decimal comma. Write it with a point: ${text.replaceAll(".", "").replace(",", ".")}.`;
  return undefined;
}
