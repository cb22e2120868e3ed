import type { Country, Tail } from "../parameters";
import type { Market } from "./market";
import { type CutOutlook, pricePaid, survival } from "./tariff";

export interface RevenueTerms {
  country: Country;
  vintage: number;
  outlook: CutOutlook;
  /** The monthly discount rate. */
  rate: number;
  tail: Tail;
}

function tailNodes(tail: Tail, lifeMonths: number): number {
  if (tail === "maximum-nodes") return 12 * Math.ceil(lifeMonths / 12);
  return tail === "12-nodes" ? 12 : 1;
}

/**
 * The present value in `now` of a farm's later sales, when the spot price stands `spotGap` above its
 * calm path and no more shocks come. Discounted prices gather in the nodes of the tail (section 4.2).
 */
export function discountedRevenue(market: Market, terms: RevenueTerms, now: number, spotGap: number): number {
  const { country, vintage, outlook, rate, tail } = terms;
  const persistence = 1 - market.values.spot.reversion;
  const nodes = new Array<number>(tailNodes(tail, country.lifeMonths)).fill(0);
  let discount = 1;
  let gap = spotGap;
  let chanceUncut = survival(outlook, now);
  for (let month = now + 1; month <= vintage + country.lifeMonths; month++) {
    discount /= 1 + rate;
    gap *= persistence;
    chanceUncut *= month >= outlook.cutFrom ? 0 : 1 - outlook.hazard;
    const price = pricePaid(country, month - vintage, market.calm[month]!.spot + gap, chanceUncut);
    nodes[month % nodes.length]! += discount * price;
  }
  const loadAt = (node: number): number =>
    tail === "1-node" ? country.load.mean : market.load(country, node);
  return country.fullOutput * nodes.reduce((sum, price, node) => sum + price * loadAt(node), 0);
}

/** How far the spot price can stand above its calm path in `now` and never beat the farm's tariff again. */
export function spotHeadroom(
  market: Market,
  { country, vintage, outlook }: RevenueTerms,
  now: number,
): number {
  const mayBeCut = outlook.hazard > 0 || outlook.cutFrom < Infinity;
  const lowestTariff = country.tariff * (mayBeCut ? 1 - country.cutSize : 1);
  const lastSupported = vintage + Math.min(country.supportMonths, country.lifeMonths);
  let headroom = Infinity;
  for (let month = now + 1; month <= lastSupported; month++)
    headroom = Math.min(headroom, lowestTariff - market.calm[month]!.spot);
  return headroom;
}

/** Shows `pay` what the tariff is expected to pay a farm above the spot price, in each month after `now`. */
export function expectSubsidies(
  market: Market,
  { country, vintage, outlook }: Pick<RevenueTerms, "country" | "vintage" | "outlook">,
  now: number,
  spotGap: number,
  pay: (month: number, amount: number) => void,
): void {
  const lastSupported = vintage + Math.min(country.supportMonths, country.lifeMonths);
  let gap = spotGap;
  let chanceUncut = survival(outlook, now);
  for (let month = now + 1; month <= lastSupported; month++) {
    gap *= 1 - market.values.spot.reversion;
    chanceUncut *= month >= outlook.cutFrom ? 0 : 1 - outlook.hazard;
    const spot = market.calm[month]!.spot + gap;
    const above = pricePaid(country, month - vintage, spot, chanceUncut) - spot;
    pay(month, country.fullOutput * market.load(country, month) * above);
  }
}
