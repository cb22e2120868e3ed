import { cutsAtStart, type Farm, type Valuer } from "./market/farm";
import type { AssetMove, MarketState, Shock } from "./market/market";
import { expectSubsidies } from "./market/revenue";
import { cutOutlook } from "./market/tariff";
import type { Holding, Situation } from "./planning/farm-tree";
import { allInBank, type Decision, SLACK } from "./planning/plan";
import { dot } from "./planning/problem";

/** The investor's accounts along one simulated path. */
export class Portfolio {
  state: MarketState;
  readonly cuts: (number | null)[];
  readonly holdings: Holding[] = [];
  liquid: number;
  /** How the liquid wealth is shared out, the bank account first. */
  weights: number[];
  /** By month: what the tariff has paid above the spot price. */
  private readonly subsidies: Float64Array;

  constructor(private readonly valuer: Valuer) {
    const { market } = valuer;
    this.state = market.calm[0]!;
    this.cuts = cutsAtStart(market);
    this.liquid = market.values.investor.wealth;
    const { months, countries } = market.values;
    const supported = countries.map(({ supportMonths, lifeMonths }) => Math.min(supportMonths, lifeMonths));
    this.subsidies = new Float64Array(months + Math.max(0, ...supported) + 1);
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
    this.subsidies[state.month] = this.overFarms((farm) => farm.subsidy(state));
  }

  /**
   * What the tariff has paid above spot, and is expected to, whatever the investor expects: in month 0's money,
   * and as paid in each year. Months 1 to 12 are the first.
   */
  publicCost(): { publicCost: number; paymentsByYear: Float64Array } {
    const { market } = this.valuer;
    const { countries, riskFreeRate, policy } = market.values;
    const { month: now, spot } = this.state;
    const byMonth = this.subsidies.slice();
    for (const { country: index, vintage, count } of this.holdings) {
      const country = countries[index]!;
      const outlook = cutOutlook(country, vintage, {
        now,
        cutAt: this.cuts[index] ?? null,
        anticipates: true,
        grandfathering: policy.grandfathering,
      });
      expectSubsidies(
        market,
        { country, vintage, outlook },
        now,
        spot - market.calm[now]!.spot,
        (month, amount) => {
          byMonth[month]! += count * amount;
        },
      );
    }
    const paymentsByYear = new Float64Array(Math.ceil((byMonth.length - 1) / 12));
    for (let month = 1; month < byMonth.length; month++)
      paymentsByYear[Math.floor((month - 1) / 12)]! += byMonth[month]!;
    const publicCost = byMonth.reduceRight((later, amount) => amount + later / (1 + riskFreeRate), 0);
    return { publicCost, paymentsByYear };
  }

  private overFarms(amount: (farm: Farm) => number): number {
    let sum = 0;
    for (const { country, vintage, count } of this.holdings)
      sum += count * amount(this.valuer.farm(country, vintage, this.state.month, this.cuts));
    return sum;
  }
}
