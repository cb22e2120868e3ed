import { cutsAtStart, type Farm, type Valuer } from "./market/farm";
import type { AssetMove, MarketState, Shock } from "./market/market";
import { discountedRevenue } from "./market/revenue";
import { cutOutlook } from "./market/tariff";
import type { Holding, Situation } from "./planning/farm-tree";
import { allInBank, type Decision, SLACK } from "./planning/plan";
import { dot } from "./planning/problem";

/** The investor's accounts along one simulated path, in EUR. */
export class Portfolio {
  state: MarketState;
  readonly cuts: (number | null)[];
  readonly holdings: Holding[] = [];
  liquid: number;
  /** How the liquid wealth is shared out, the bank account first. */
  weights: number[];
  private subsidyPaid = 0;

  constructor(private readonly valuer: Valuer) {
    const { market } = valuer;
    this.state = market.calm[0]!;
    this.cuts = cutsAtStart(market);
    this.liquid = market.values.investor.wealth;
    this.weights = allInBank(market.values.assets.length + 1);
  }

  situation(): Situation {
    const { state, cuts, holdings, liquid } = this;
    return { state, cuts, holdings, liquid, wealth: liquid + this.farmValue() };
  }

  farmValue(): number {
    return this.overFarms((farm) => farm.value(this.state));
  }

  /** A cut since the plan was made can leave too little for its farms. Without a decision, all goes to the bank. */
  carryOut(decision: Decision | undefined, wealth: number): void {
    const { countries } = this.valuer.market.values;
    decision?.farms.forEach((planned, country) => {
      const { farmCost } = countries[country]!;
      const count = Math.min(planned, Math.floor((this.liquid + SLACK * wealth) / farmCost));
      if (count <= 0) return;
      this.holdings.push({ country, vintage: this.state.month, count });
      this.liquid -= count * farmCost;
    });
    this.weights = decision && this.liquid > 0 ? decision.weights : allInBank(this.weights.length);
  }

  /** `cutDraws` holds a uniform number for each country. A cut already lowers this month's payment. */
  passMonth(shock: Shock, move: AssetMove, cutDraws: readonly number[]): void {
    const { market } = this.valuer;
    const state = market.advance(this.state, shock);
    this.state = state;
    market.values.countries.forEach(({ cutMonth, cutProbability }, country) => {
      const comes = cutMonth === null ? cutDraws[country]! < cutProbability : cutMonth === state.month;
      if (comes) this.cuts[country] ??= state.month;
    });
    this.liquid =
      this.liquid * dot(this.weights, move.returns) + this.overFarms((farm) => farm.cashFlow(state));
    this.subsidyPaid += this.overFarms((farm) => farm.subsidy(state)) * this.discount();
  }

  /** In month 0's money: what the tariff has paid above spot, and is expected to, whatever the investor expects. */
  publicCost(): number {
    const { market } = this.valuer;
    const { countries, riskFreeRate, policy } = market.values;
    const { month, spot } = this.state;
    const spotGap = spot - market.calm[month]!.spot;
    const toCome = this.holdings.reduce((sum, { country: index, vintage, count }) => {
      const country = countries[index]!;
      const outlook = cutOutlook(country, vintage, {
        now: month,
        cutAt: this.cuts[index] ?? null,
        anticipates: true,
        grandfathering: policy.grandfathering,
      });
      const terms = { country, vintage, outlook, rate: riskFreeRate, tail: "12-nodes" as const };
      const unsupported = { ...terms, country: { ...country, supportMonths: 0 } };
      const above =
        discountedRevenue(market, terms, month, spotGap) -
        discountedRevenue(market, unsupported, month, spotGap);
      return sum + count * above;
    }, 0);
    return this.subsidyPaid + toCome * this.discount();
  }

  private discount(): number {
    return (1 + this.valuer.market.values.riskFreeRate) ** -this.state.month;
  }

  private overFarms(amount: (farm: Farm) => number): number {
    let sum = 0;
    for (const { country, vintage, count } of this.holdings)
      sum += count * amount(this.valuer.farm(country, vintage, this.state.month, this.cuts));
    return sum;
  }
}
