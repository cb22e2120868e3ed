import type { Values } from "./parameters";

/** The paper's γ: what a stage earns over its lifetime, for each index point and unit of capacity^b. */
export function lifetimeFactor({ site, profit, discountRate, lifetime }: Values): number {
  const decay = (discountRate - profit.drift) * lifetime;
  return site.scale * lifetime * (decay === 0 ? 1 : -Math.expm1(-decay) / decay);
}

/** How many sizes the first stage can have. The limit is one, even if it is no multiple of the step. */
export function countSizes({ capacityLimit, capacityStep }: Values["site"]): number {
  return Math.max(1, Math.ceil(capacityLimit / capacityStep - 1e-9));
}

export type SecondPayoffs = (size: number, year: number, into: Float64Array) => Float64Array;

/** The site as the developer sees it, with support. A `size` is an index of `capacities`. */
export class Project {
  readonly capacities: Float64Array;
  readonly gamma: number;
  readonly unitCost: number;
  readonly firstFixed: number;
  readonly secondFixed: number;
  /** Over one year. */
  readonly discount: number;
  /** For each size, γq^b. */
  private readonly earnings: Float64Array;
  /** For each size, the profitability above which a larger site would pay better. */
  private readonly outgrownAt: Float64Array;
  private readonly whole: number;

  constructor(readonly values: Values) {
    const { site, cost, policy } = values;
    this.whole = countSizes(site) - 1;
    this.capacities = Float64Array.from({ length: this.whole + 1 }, (_, size) =>
      size === this.whole ? site.capacityLimit : (size + 1) * site.capacityStep,
    );
    this.gamma = lifetimeFactor(values) * (1 + policy.premium);
    this.unitCost = cost.perUnit * (1 - policy.capitalGrantShare);
    this.firstFixed = cost.firstFixed - policy.fixedCostGrant;
    this.secondFixed = cost.secondFixed - policy.fixedCostGrant;
    this.discount = Math.exp(-values.discountRate);
    this.earnings = this.capacities.map((capacity) => this.gamma * capacity ** site.exponent);
    this.outgrownAt = this.capacities.map((capacity) => this.profitabilityFor(capacity));
  }

  /** Eq. 1 turned round: the profitability at which this capacity is the best. */
  profitabilityFor(capacity: number): number {
    const { exponent } = this.values.site;
    return this.unitCost && (this.unitCost * capacity ** (1 - exponent)) / (exponent * this.gamma);
  }

  /** Eq. 1, within the limit. */
  bestCapacity(profitability: number): number {
    const { capacityLimit, exponent } = this.values.site;
    const full = this.outgrownAt[this.whole]!;
    if (profitability >= full) return capacityLimit;
    return capacityLimit * Math.exp(Math.log(profitability / full) / (1 - exponent));
  }

  /** Eq. 2 before the fixed cost: earnings less the cost of capacity, at the best capacity. */
  bestMargin(profitability: number): number {
    if (profitability >= this.outgrownAt[this.whole]!) return this.margin(this.whole, profitability);
    return this.unitCost * this.bestCapacity(profitability) * (1 / this.values.site.exponent - 1);
  }

  private margin(size: number, profitability: number): number {
    return this.earnings[size]! * profitability - this.unitCost * this.capacities[size]!;
  }

  firstPayoff(size: number, profitability: number): number {
    return this.margin(size, profitability) - this.firstFixed;
  }

  /** Eq. 10. Where there is nothing to add there is no stage, and so no grant to collect. */
  secondPayoff(size: number, profitability: number, bestMargin = this.bestMargin(profitability)): number {
    if (size === this.whole || profitability <= this.outgrownAt[size]!) return -Math.abs(this.secondFixed);
    return bestMargin - this.margin(size, profitability) - this.secondFixed;
  }

  /** Eq. 10 at fixed levels for each year. The best margin is the costly part, and all sizes share it. */
  secondPayoffsAt(levels: readonly Float64Array[]): SecondPayoffs {
    const bestMargins = levels.map((ofYear) => ofYear.map((level) => this.bestMargin(level)));
    return (size, year, into) => {
      const ofYear = levels[year]!;
      const margins = bestMargins[year]!;
      for (let at = 0; at < ofYear.length; at++)
        into[at] = this.secondPayoff(size, ofYear[at]!, margins[at]!);
      return into;
    };
  }

  /** What the state pays when a stage takes the site between two capacities. */
  grants(from: number, to: number): number {
    const { policy, cost } = this.values;
    return policy.fixedCostGrant + policy.capitalGrantShare * cost.perUnit * (to - from);
  }

  /** The premium on that stage over its lifetime, valued in its year. */
  premium(from: number, to: number, profitability: number): number {
    const { policy, site } = this.values;
    const earnings = this.gamma * profitability * (to ** site.exponent - from ** site.exponent);
    return (earnings * policy.premium) / (1 + policy.premium);
  }

  /** The smallest size that holds this capacity. */
  sizeHolding(capacity: number): number {
    return Math.min(this.whole, Math.max(0, Math.ceil(capacity / this.values.site.capacityStep) - 1));
  }
}
