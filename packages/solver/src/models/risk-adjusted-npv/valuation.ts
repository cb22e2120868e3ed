import { momentsAt } from "@hedgerow/stochastic/processes";
import { riskLoading } from "./loadings";
import type { Values } from "./parameters";
import { paymentIn, supportValue } from "./support";

/** One year of one hectare. The margin is what the market pays; support is kept apart, being certain. */
export interface CashFlow {
  year: number;
  expectedMargin: number;
  variance: number;
  riskPremium: number;
  /** The paper's c. Null where the expected margin is 0. */
  certaintyRatio: number | null;
  loading: number | null;
  payment: number;
  /** Of the margin's certainty equivalent and the payment together. */
  presentValue: number;
}

export interface Valuation {
  /** One for each year from 0 to `lastYear`. */
  flows: CashFlow[];
  lastYear: number;
  npv: number;
  /** The same with no support at all. */
  unsupportedNpv: number;
  breakEvenGrant: number;
  /** The present value of the support on offer, at the risk-free rate. */
  supportCost: number;
}

export function lastHarvestYear({ plantation }: Values): number {
  return Math.max(...plantation.harvests.map(({ year }) => year));
}

function marginIn(year: number, lastYear: number, values: Values): { mean: number; variance: number } {
  const { plantingCost, harvestCostPerTonne, recultivationCost, harvests } = values.plantation;
  if (year === 0) return { mean: 0 - plantingCost, variance: 0 };
  const tonnes = harvests.find((harvest) => harvest.year === year)?.tonnes;
  if (tonnes === undefined) return { mean: 0, variance: 0 };
  const price = momentsAt({ kind: "log-ou", ...values.price }, year);
  return {
    mean: tonnes * (price.mean - harvestCostPerTonne) - (year === lastYear ? recultivationCost : 0),
    variance: (tonnes * price.standardDeviation) ** 2,
  };
}

/** Eq. 3, which holds even in years that have no loading. */
export function valuePlantation(values: Values): Valuation {
  const { riskFreeRate, riskAversion, policy } = values;
  const lastYear = lastHarvestYear(values);
  const flows: CashFlow[] = [];
  let unsupportedNpv = 0;
  for (let year = 0; year <= lastYear; year++) {
    const { mean, variance } = marginIn(year, lastYear, values);
    const riskPremium = 0.5 * riskAversion * variance;
    const certaintyEquivalent = mean - riskPremium;
    const ratio = certaintyEquivalent / mean;
    const payment = paymentIn(year, policy, lastYear);
    const growth = (1 + riskFreeRate) ** year;
    unsupportedNpv += certaintyEquivalent / growth;
    flows.push({
      year,
      expectedMargin: mean,
      variance,
      riskPremium,
      certaintyRatio: Number.isFinite(ratio) ? ratio : null,
      loading: riskLoading(riskFreeRate, ratio, year),
      payment,
      presentValue: (certaintyEquivalent + payment) / growth,
    });
  }
  // The grant enters last, so that offering exactly the break-even grant gives exactly 0.
  const laterSupport = supportValue({ ...policy, plantingGrant: 0 }, lastYear, riskFreeRate);
  const breakEvenGrant = 0 - (unsupportedNpv + laterSupport);
  return {
    flows,
    lastYear,
    npv: policy.plantingGrant - breakEvenGrant,
    unsupportedNpv,
    breakEvenGrant,
    supportCost: policy.plantingGrant + laterSupport,
  };
}

/** Eq. 1 with one rate for everything: expected margins and certain payments alike. */
export function npvAtRate(flows: readonly CashFlow[], rate: number): number {
  return flows.reduceRight((later, flow) => flow.expectedMargin + flow.payment + later / (1 + rate), 0);
}

const LOADING_STEP = 0.001;
const HIGHEST_LOADING = 1;
const LOWEST_LOADING = -0.5;

function bisect(gap: (loading: number) => number, from: number, to: number): number {
  const sign = Math.sign(gap(from));
  let [near, far] = [from, to];
  for (let halving = 0; halving < 50; halving++) {
    const middle = (near + far) / 2;
    if (Math.sign(gap(middle)) === sign) near = middle;
    else far = middle;
  }
  return far;
}

/**
 * The constant loading that gives the same NPV. Cash flows that change sign twice can have two, so
 * this scans up from 0, and only then down, where a plantation whose risky years lose money has its own.
 */
export function equivalentConstantLoading({ flows, npv }: Valuation, riskFreeRate: number): number | null {
  if (flows.every((flow) => flow.riskPremium === 0)) return 0;
  const gap = (loading: number): number => npvAtRate(flows, riskFreeRate + loading) - npv;
  // Risk only ever lowers the value, so the gap starts above 0 unless rounding hides it.
  if (gap(0) <= 0) return 0;
  for (const limit of [HIGHEST_LOADING, LOWEST_LOADING]) {
    const step = Math.sign(limit) * LOADING_STEP;
    for (let count = 1; count <= limit / step; count++) {
      if (gap(count * step) <= 0) return bisect(gap, (count - 1) * step, count * step);
    }
  }
  return null;
}
