import { fold } from "../cells/grid";
import { FileError, type Place, settledBy } from "../file-error";
import type { ReadOptions } from "../options";

const DOLLARS = ["USD", "CAD", "AUD", "NZD", "HKD", "SGD", "MXN", "ARS", "CLP", "COP", "BRL"];

/** Signs and words for money, with the currencies that each may mean, the likeliest first. */
const NAMES = new Map<string, string[]>([
  ["€", ["EUR"]],
  ["euro", ["EUR"]],
  ["euros", ["EUR"]],
  ["$", DOLLARS],
  ["dollar", DOLLARS],
  ["dollars", DOLLARS],
  ["us$", ["USD"]],
  ["a$", ["AUD"]],
  ["c$", ["CAD"]],
  ["r$", ["BRL"]],
  ["s$", ["SGD"]],
  ["nz$", ["NZD"]],
  ["hk$", ["HKD"]],
  ["£", ["GBP"]],
  ["¥", ["JPY", "CNY"]],
  ["₹", ["INR"]],
  ["₩", ["KRW"]],
  ["₺", ["TRY"]],
  ["₴", ["UAH"]],
  ["₽", ["RUB"]],
  ["zł", ["PLN"]],
  ["zloty", ["PLN"]],
  ["ft", ["HUF"]],
  ["forint", ["HUF"]],
  ["kč", ["CZK"]],
  ["lei", ["RON"]],
  ["лв", ["BGN"]],
  ["kr", ["SEK", "NOK", "DKK", "ISK"]],
]);

const CODES = new Set(Intl.supportedValuesOf("currency"));
const COMMON_CODE = /^(?:eur|usd|gbp|chf|jpy|cny|aud|cad|sek|nok|dkk|pln|czk|huf|inr|brl)$/;
/** Within a heading these are words or abbreviations first, as in "ALL CLASSES". */
const ALSO_WORDS =
  /^(?:ALL|TOP|CUP|TRY|PEN|GEL|SOS|MAD|BOB|COP|AMD|MOP|BAM|RUB|DOP|STD|SRD|CHE|CHW|BEL|COU|MRO|MRU|SIT|ITL|ATS|ESP|LUF|MDL|TMT|LSL|ERN|GNF|ft|kr|lei|Ft)$/;

/** The currencies that a sign, a word or an ISO 4217 code may mean. None if it is no money. */
export function currenciesNamed(word: string): string[] {
  const lower = word.toLowerCase().replace(/\.$/, "");
  if (CODES.has(word) || COMMON_CODE.test(lower)) return [lower.toUpperCase()];
  return NAMES.get(lower) ?? (/^\p{Sc}$/u.test(word) ? [word] : []);
}

const WORD = /(?:US|[ACRS]|NZ|HK)?\p{Sc}|\p{L}+/gu;

/** The currencies that the first money in a heading or a unit may mean. */
export function currenciesIn(text: string): string[] {
  for (const { 0: word, index } of text.replace(/\bUS (?=\$|dollar)/i, "USD").matchAll(WORD)) {
    const [before, after] = [text.slice(0, index), text.slice(index + word.length)];
    const standsAsUnit =
      /^ ?(?:\/| per )/.test(after) || (/(?:^|[([]|in )$/.test(before) && /^(?:$|[)\]])/.test(after));
    if ((ALSO_WORDS.test(word) && !standsAsUnit) || /^ (?:area|zone)/i.test(after)) continue;
    const codes = currenciesNamed(word);
    if (codes.length > 0) return codes;
  }
  return [];
}

/** A bare dollar sign is called USD, but "kr" is left open. */
export function nameCurrency(codes: string[]): string | undefined {
  return codes === DOLLARS ? codes[0] : codes.join(" or ") || undefined;
}

/** The unit within a heading, as in "Price [EUR/MWh]" or "PRICE RECEIVED, MEASURED IN $ / BU". */
export function unitInHeading(heading: string): string | undefined {
  const bracketed = [...heading.matchAll(/[([]([^()[\]]+)[)\]]/g)].map(([, inside = ""]) => inside);
  const rest = /(?:^|\bin |[ ,_])((?:[^\s,_]+ ?(?:\/| per ).*)|[^\s,_]+)$/i.exec(heading)?.[1];
  const isUnit = (text: string): boolean =>
    currenciesIn(text).length > 0 || /^(?:ct|cents?|¢|LCU|SLC) ?(?:\/| per )|= ?100$/i.test(text);
  return [...bracketed, ...(rest && !ALSO_WORDS.test(rest) ? [rest] : [])].find(isUnit)?.trim();
}

/** One spelling for the ways in which a unit is written, to compare two. */
export function plainUnit(unit: string): string {
  const withCodes = unit.replace(WORD, (word) => currenciesNamed(word)[0] ?? word);
  return fold(withCodes)
    .replace(/^(?:%|percent)/, "fraction")
    .replace(/\bper\b/g, "/")
    .replace(/\b(?:metric )?(?:tonnes?|tons?|mt)\b/, "t")
    .replaceAll(" ", "");
}

/** Nothing is ever converted, so amounts in another currency than `options.currency` need the user's word. */
export function refuseOtherCurrency(codes: string[], place: Place, options: ReadOptions): void {
  const wanted = options.currency?.toUpperCase();
  if (!wanted || codes.length === 0 || codes.includes(wanted) || options.otherCurrency) return;
  const found = nameCurrency(codes);
  throw new FileError(
    "currency",
    place,
    `The file is in ${found}, but the scenario is in ${wanted}. Convert the file, or change the scenario's currency.`,
    settledBy("otherCurrency", { accept: `Take the ${found} amounts as ${wanted}, unconverted` }),
  );
}
