import { mean } from "@hedgerow/stochastic/statistics";
import type { Values } from "./parameters";
import { annuityFactor, trigger } from "./triggers";

export interface Period {
  /** The share of firms with a digester at the end of the period. */
  adoption: number;
  /** The believed variance over the true one. */
  beliefFactor: number;
  /** Of every firm, whether or not it has adopted, as in Table 4. */
  triggers: Float64Array;
  meanTrigger: number;
}

/** Money is per head of the whole industry, discounted to period 1. */
export interface Diffusion {
  periods: Period[];
  privateValue: number;
  publicCost: number;
  meanWait: number | null;
}

export const CURVE_TYPES = {
  full: "All adopt at once",
  constant: "Some adopt at once, and none follow",
  none: "None adopt",
  dynamic: "Others follow the first adopters",
} as const;

export function curveTypeOf({ periods }: Diffusion): keyof typeof CURVE_TYPES {
  const [first, last] = [periods[0]!.adoption, periods.at(-1)!.adoption];
  if (last > first) return "dynamic";
  if (last === 0) return "none";
  return last === 1 ? "full" : "constant";
}

function ownCapitalCost({ capitalCost, policy }: Values): number {
  return capitalCost * (1 - policy.capitalGrantShare);
}

function paidAtAdoption({ capitalCost, policy }: Values): number {
  return policy.capitalGrantShare * capitalCost + policy.informationSharing * policy.sharingCost;
}

/** Per head of the whole industry, from period 1 on. The yearly payment starts a year after adoption. */
export function paymentsByYear({ periods }: Diffusion, values: Values): Float64Array {
  const payments = new Float64Array(periods.length + values.lifetime);
  for (const [wait, { adoption }] of periods.entries()) {
    const adopting = adoption - (periods[wait - 1]?.adoption ?? 0);
    payments[wait]! += adopting * paidAtAdoption(values);
    for (let age = 1; age <= values.lifetime; age++)
      payments[wait + age]! += adopting * values.policy.annualPayment;
  }
  return payments;
}

export function marshallianTriggerOf(values: Values): number {
  return trigger(ownCapitalCost(values), values.discountRate, values.lifetime, 0);
}

/** Eq. 13, in which firms see only the adopters who share. */
function beliefFactorAt(adoption: number, { learning, noise, policy }: Values): number {
  const learnt = learning.enabled ? (policy.informationSharing * adoption) ** learning.exponent : 0;
  return 1 + (1 - learnt) * noise;
}

function triggersAt(beliefFactor: number, variances: Float64Array, values: Values): Float64Array {
  const { discountRate, lifetime } = values;
  const cost = ownCapitalCost(values);
  const triggers = new Float64Array(variances.length);
  for (let firm = 0; firm < variances.length; firm++) {
    triggers[firm] = trigger(cost, discountRate, lifetime, beliefFactor * variances[firm]!);
  }
  return triggers;
}

/** Eq. 18, period by period: a firm adopts for good once its expected return exceeds its trigger. */
export function diffuse(expectedReturns: Float64Array, variances: Float64Array, values: Values): Diffusion {
  const { firms, discountRate, policy } = values;
  const annuity = annuityFactor(discountRate, values.lifetime);
  const ownCost = ownCapitalCost(values);
  const hasAdopted = new Uint8Array(firms);
  const periods: Period[] = [];
  let adopters = 0;
  let discountedAdopters = 0;
  let gains = 0;
  let waits = 0;
  for (let wait = 0; wait < values.periods; wait++) {
    const beliefFactor = beliefFactorAt(adopters / firms, values);
    const previous = periods.at(-1);
    if (previous?.beliefFactor === beliefFactor) {
      periods.push(previous);
      continue;
    }
    const triggers = triggersAt(beliefFactor, variances, values);
    const discount = (1 + discountRate) ** -wait;
    for (let firm = 0; firm < firms; firm++) {
      if (hasAdopted[firm] || expectedReturns[firm]! <= triggers[firm]!) continue;
      hasAdopted[firm] = 1;
      adopters++;
      discountedAdopters += discount;
      gains += discount * (expectedReturns[firm]! * annuity - ownCost);
      waits += wait;
    }
    periods.push({ adoption: adopters / firms, beliefFactor, triggers, meanTrigger: mean(triggers) });
  }
  const costOfAnAdopter = paidAtAdoption(values) + policy.annualPayment * annuity;
  return {
    periods,
    privateValue: gains / firms,
    publicCost: (costOfAnAdopter * discountedAdopters) / firms,
    meanWait: adopters === 0 ? null : waits / adopters,
  };
}
