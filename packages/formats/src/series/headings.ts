/** What the headings of statistical tables say about their columns. Each is matched against a column's `word`. */

const anyOf = (words: string): RegExp => new RegExp(`(?:^|[^a-z])(?:${words})(?:$|[^a-z])`);

export const DATE: RegExp = anyOf(
  "date|datum|fecha|day|week|month|monat|mois|quarter|year|jahr|annee|period|time",
);
export const YEAR: RegExp =
  /^(?:(?:marketing|mkt|crop|calendar) )?(?:years?|yr|jahr|annee|ano|anno|jaar|rok|ev)$/;
export const DAY: RegExp = /^(?:day|tag|jour|dia|dag)$/;
/** SDMX gives its dates and values these names. */
export const SDMX_DATE: RegExp = /^time period(?:$|:)/;
export const SDMX_VALUE: RegExp = /^obs value(?:$|:)/;
export const END_OF_INTERVAL: RegExp = anyOf("bis|to|end|ende|until|fin");
export const PRICE: RegExp = /price|preis|prix|precio|prezzo|prijs|cena|^value$/;

/** Another way to give the date or the hour. */
export const TIME: RegExp = anyOf(
  "date|datum|(?:week ?)?day|wochentag|weeks?|months?|monate?|quarter|years?|jahr|season|period|time|hours?|hour ?ending|he|stunde|uhrzeit|interval|mtu|tz|timezone|dst|dstflag|offset",
);

/** Says something about a value, and not which series it belongs to. */
export const REMARK: RegExp = anyOf(
  "flags?|status|notes?|footnotes?|comments?|remarks?|conf|confidentiality|source|quality|cv|decimals|unit mult|last updated?|updated|load time|released?|retrieved|realtime|vintage",
);

/** Holds numbers that name something. */
export const CODE: RegExp = anyOf("codes?|id|ansi|fips|m49|cpc|iso|base per");

export const DIMENSION: RegExp = anyOf(
  "item|commodity|product|prod|crop|variety|grade|class|element|indicator|series|variable|measure|area|country|geo|region|state|county|market|zone|units?|currency|freq|frequency|ticker|symbol|produkt|land",
);
