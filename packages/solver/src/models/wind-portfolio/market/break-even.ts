import { type Country, moneySize } from "../parameters";
import { cutsAtStart, Valuer } from "./farm";
import type { Market } from "./market";
import { discountedRevenue } from "./revenue";
import { cutOutlook } from "./tariff";

export interface Appraisal {
  value: number;
  /** The lowest tariff at which the value covers the cost. Null if there is none. */
  breakEvenTariff: number | null;
}

const HIGHEST_TARIFF = 1e6;
const HALVINGS = 60;

/** A farm bought in month 0, as the investor values it. */
export function appraise(market: Market, countryIndex: number): Appraisal {
  const { countries, investor, policy, riskFreeRate, tail } = market.values;
  const country = countries[countryIndex]!;
  const cuts = cutsAtStart(market);
  const value = new Valuer(market).farm(countryIndex, 0, 0, cuts).value(market.calm[0]!);
  const outlook = cutOutlook(country, 0, {
    now: 0,
    cutAt: cuts[countryIndex] ?? null,
    anticipates: investor.anticipatesCuts,
    grandfathering: policy.grandfathering,
  });
  const rate = riskFreeRate + country.riskPremium;
  const revenue = (priced: Country): number =>
    discountedRevenue(market, { country: priced, vintage: 0, outlook, rate, tail }, 0, 0);
  const needed = revenue(country) + country.farmCost - value;
  const pays = (tariff: number): boolean => revenue({ ...country, tariff }) >= needed;

  if (pays(0)) return { value, breakEvenTariff: 0 };
  const highest = HIGHEST_TARIFF * moneySize(market.values);
  if (!pays(highest)) return { value, breakEvenTariff: null };
  let [low, high] = [0, highest];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (pays(middle)) high = middle;
    else low = middle;
  }
  return { value, breakEvenTariff: high };
}
