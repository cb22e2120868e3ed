import { lifetimeFactor, type Project } from "./project";

/** What gets built under one design. Both methods record each stage here, with its probability. */
export class Tally {
  /** Probabilities by year. */
  readonly firstYear: Float64Array;
  readonly secondYear: Float64Array;
  /** Probabilities by size. A total capacity counts under the smallest size that holds it. */
  readonly firstSize: Float64Array;
  readonly totalSize: Float64Array;
  /** Expected amounts by year. */
  readonly capacityAdded: Float64Array;
  readonly discountedSupport: Float64Array;
  /** Of the stages built in a year, and valued in it. */
  readonly grants: Float64Array;
  readonly premiums: Float64Array;

  constructor(private readonly project: Project) {
    const byYear = (): Float64Array => new Float64Array(project.values.horizon + 1);
    this.firstYear = byYear();
    this.secondYear = byYear();
    this.capacityAdded = byYear();
    this.discountedSupport = byYear();
    this.grants = byYear();
    this.premiums = byYear();
    this.firstSize = new Float64Array(project.capacities.length);
    this.totalSize = new Float64Array(project.capacities.length);
  }

  /** Returns the present value of the stage's support, as `addSecond` does. */
  addFirst(year: number, profitability: number, size: number, probability: number): number {
    this.firstYear[year]! += probability;
    this.firstSize[size]! += probability;
    this.totalSize[size]! += probability;
    return this.addStage(year, profitability, 0, this.project.capacities[size]!, probability);
  }

  addSecond(year: number, profitability: number, firstSize: number, probability: number): number {
    const from = this.project.capacities[firstSize]!;
    const to = Math.max(from, this.project.bestCapacity(profitability));
    this.secondYear[year]! += probability;
    this.totalSize[firstSize] = Math.max(0, this.totalSize[firstSize]! - probability);
    this.totalSize[this.project.sizeHolding(to)]! += probability;
    return this.addStage(year, profitability, from, to, probability);
  }

  private addStage(
    year: number,
    profitability: number,
    from: number,
    to: number,
    probability: number,
  ): number {
    const grants = this.project.grants(from, to);
    const premium = this.project.premium(from, to, profitability);
    const support = this.project.discount ** year * (grants + premium);
    this.grants[year]! += probability * grants;
    this.premiums[year]! += probability * premium;
    this.capacityAdded[year]! += probability * (to - from);
    this.discountedSupport[year]! += probability * support;
    return support;
  }
}

/** What a design comes to on each valued path. Null stands where the path never builds. */
export interface PathOutcomes {
  value: number[];
  capacity: number[];
  publicCost: number[];
  firstYear: (number | null)[];
  firstCapacity: (number | null)[];
}

export interface Design {
  value: number;
  tally: Tally;
  /** By year, the profitability from which the first stage is built, where the method can see it. */
  boundary: (number | null)[];
  /** Only from simulation. */
  byPath?: PathOutcomes;
}

export interface Designs {
  oneStage: Design;
  twoStage: Design;
}

export const total = (amounts: Float64Array): number => amounts.reduce((sum, amount) => sum + amount, 0);

/** Rounding can carry a sum of probabilities past 1. */
export const chanceOf = (probabilities: Float64Array): number => Math.min(1, total(probabilities));

function meanAmongBuilders(probabilities: Float64Array, amountAt: (index: number) => number): number | null {
  const building = total(probabilities);
  if (building === 0) return null;
  return probabilities.reduce(
    (sum, probability, index) => sum + (probability / building) * amountAt(index),
    0,
  );
}

export function meanYear(byYear: Float64Array): number | null {
  return meanAmongBuilders(byYear, (year) => year);
}

export function meanFirstCapacity({ capacities }: Project, { firstSize }: Tally): number | null {
  return meanAmongBuilders(firstSize, (size) => capacities[size]!);
}

/** From year 0 on. A stage's premium flows throughout its lifetime, and is expected to grow with profitability. */
export function paymentsByYear({ values }: Project, { grants, premiums }: Tally): Float64Array {
  const { horizon, lifetime } = values;
  const payments = new Float64Array(horizon + Math.ceil(lifetime));
  const earnedBy = (age: number): number =>
    lifetimeFactor({ ...values, discountRate: 0, lifetime: Math.min(age, lifetime) });
  payments.set(grants);
  for (let age = 0; age < lifetime; age++) {
    const share = (earnedBy(age + 1) - earnedBy(age)) / lifetimeFactor(values);
    for (let built = 0; built <= horizon; built++) payments[built + age]! += share * premiums[built]!;
  }
  return payments;
}
