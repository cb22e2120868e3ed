import type { Market, MarketState } from "./market";
import { discountedRevenue, type RevenueTerms, spotHeadroom } from "./revenue";
import { type CutOutlook, cutOutlook, pricePaid, survival } from "./tariff";

/** While the spot price stays below the tariff, revenue is linear in it. */
interface RevenueLine {
  calm: number;
  slope: number;
  headroom: number;
}

/** A shock to inflation that has faded to this moves a farm's value by less than rounding does. */
const FADED = 1e-17;

/** One farm of one vintage in one country, under one outlook for its tariff. */
export class Farm {
  private readonly lines = new Map<number, RevenueLine>();

  constructor(
    private readonly market: Market,
    private readonly countryIndex: number,
    private readonly terms: RevenueTerms,
    /** By age: the present value of later operating costs on the calm path. */
    private readonly calmCosts: Float64Array,
  ) {}

  cashFlow(state: MarketState): number {
    const { country, vintage } = this.terms;
    if (state.month - vintage > country.lifeMonths) return 0;
    return (
      this.output(state) * this.price(state) - country.operatingCost * state.priceIndex[this.countryIndex]!
    );
  }

  /** What the tariff pays above the spot price this month. */
  subsidy(state: MarketState): number {
    const { country, vintage } = this.terms;
    return state.month - vintage > country.lifeMonths
      ? 0
      : this.output(state) * (this.price(state) - state.spot);
  }

  /** The present value of the cash flows after this month: the last term of equation (2). */
  value(state: MarketState): number {
    const { country, vintage } = this.terms;
    return state.month - vintage >= country.lifeMonths ? 0 : this.revenue(state) - this.costs(state);
  }

  private output(state: MarketState): number {
    return this.terms.country.fullOutput * state.loads[this.countryIndex]!;
  }

  private price({ month, spot }: MarketState): number {
    const { country, vintage, outlook } = this.terms;
    return pricePaid(country, month - vintage, spot, survival(outlook, month));
  }

  private revenue({ month, spot }: MarketState): number {
    const { market, terms } = this;
    let line = this.lines.get(month);
    if (!line) {
      const calm = discountedRevenue(market, terms, month, 0);
      const slope = calm - discountedRevenue(market, terms, month, -1);
      line = { calm, slope, headroom: spotHeadroom(market, terms, month) };
      this.lines.set(month, line);
    }
    const gap = spot - market.calm[month]!.spot;
    return Math.max(gap, 0) <= line.headroom
      ? line.calm + line.slope * gap
      : discountedRevenue(market, terms, month, gap);
  }

  /** Month by month until the last shock to inflation has faded, then in proportion to the calm path. */
  private costs(state: MarketState): number {
    const { countryIndex, market } = this;
    const { country, vintage, rate } = this.terms;
    let { month } = state;
    let gap = state.inflation[countryIndex]! - market.calm[month]!.inflation[countryIndex]!;
    let factor = state.priceIndex[countryIndex]! / market.calm[month]!.priceIndex[countryIndex]!;
    let costs = 0;
    while (Math.abs(gap) > FADED && month < vintage + country.lifeMonths) {
      month++;
      gap *= 1 - country.inflation.reversion;
      factor *= Math.exp(gap) / (1 + rate);
      costs += factor * country.operatingCost * market.calm[month]!.priceIndex[countryIndex]!;
    }
    return costs + factor * this.calmCosts[month - vintage]!;
  }
}

/** By country: the month of its cut, if that has come. */
export type Cuts = readonly (number | null)[];

/** Hands out farms as the investor sees them. It keeps their sums, which depend on nothing but their keys. */
export class Valuer {
  private readonly farms = new Map<string, Farm>();
  private readonly costs = new Map<string, Float64Array>();

  constructor(readonly market: Market) {}

  farm(countryIndex: number, vintage: number, now: number, cuts: Cuts): Farm {
    const { countries, investor, policy } = this.market.values;
    const outlook = cutOutlook(countries[countryIndex]!, vintage, {
      now,
      cutAt: cuts[countryIndex] ?? null,
      anticipates: investor.anticipatesCuts,
      grandfathering: policy.grandfathering,
    });
    const key = `${countryIndex} ${vintage} ${outlook.cutFrom} ${outlook.safeUntil}`;
    const farm = this.farms.get(key) ?? this.create(countryIndex, vintage, outlook);
    this.farms.set(key, farm);
    return farm;
  }

  private create(countryIndex: number, vintage: number, outlook: CutOutlook): Farm {
    const { market } = this;
    const { countries, riskFreeRate, tail } = market.values;
    const country = countries[countryIndex]!;
    const rate = riskFreeRate + country.riskPremium;
    const key = `${countryIndex} ${vintage}`;
    let costs = this.costs.get(key);
    if (!costs) {
      costs = new Float64Array(country.lifeMonths + 1);
      for (let age = country.lifeMonths; age > 0; age--) {
        const cost = country.operatingCost * market.calm[vintage + age]!.priceIndex[countryIndex]!;
        costs[age - 1] = (cost + costs[age]!) / (1 + rate);
      }
      this.costs.set(key, costs);
    }
    return new Farm(market, countryIndex, { country, vintage, outlook, rate, tail }, costs);
  }
}

/** Only a cut dated month 0 has come at the start. */
export function cutsAtStart({ values }: Market): (number | null)[] {
  return values.countries.map(({ cutMonth }) => (cutMonth === 0 ? 0 : null));
}
