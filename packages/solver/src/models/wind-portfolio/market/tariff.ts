import type { Country } from "../parameters";

/** What is expected of one farm's tariff. */
export interface CutOutlook {
  /** The month from which it is certainly cut, or Infinity. */
  cutFrom: number;
  /** The monthly chance of a cut after the month `safeUntil`. */
  hazard: number;
  safeUntil: number;
}

export interface CutKnowledge {
  now: number;
  /** The month of the country's cut, if it has come. */
  cutAt: number | null;
  anticipates: boolean;
  grandfathering: boolean;
}

const NEVER_CUT: CutOutlook = { cutFrom: Infinity, hazard: 0, safeUntil: 0 };

/** A month's cut comes before its purchases, so grandfathering spares only earlier vintages. */
export function cutOutlook(country: Country, vintage: number, knowledge: CutKnowledge): CutOutlook {
  const { now, cutAt, anticipates, grandfathering } = knowledge;
  const date = cutAt ?? (anticipates ? country.cutMonth : null);
  if (date !== null) return grandfathering && vintage < date ? NEVER_CUT : { ...NEVER_CUT, cutFrom: date };
  if (!anticipates || grandfathering) return NEVER_CUT;
  // A purchase planned for later is reconsidered if a cut comes first, so its risk starts then.
  return { cutFrom: Infinity, hazard: country.cutProbability, safeUntil: Math.max(now, vintage) };
}

/** The chance that the tariff is still whole in a month. */
export function survival({ cutFrom, hazard, safeUntil }: CutOutlook, month: number): number {
  if (month >= cutFrom) return 0;
  return hazard === 0 ? 1 : (1 - hazard) ** (month - safeUntil);
}

/** The expected price of a farm's power at an age in months. */
export function pricePaid(country: Country, age: number, spot: number, chanceUncut: number): number {
  if (age > country.supportMonths) return spot;
  const afterCut = Math.max(country.tariff * (1 - country.cutSize), spot);
  return afterCut + chanceUncut * (Math.max(country.tariff, spot) - afterCut);
}
