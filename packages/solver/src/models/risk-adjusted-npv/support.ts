import type { Policy } from "./parameters";

export type Instrument = keyof Policy;

export const INSTRUMENTS: readonly { key: Instrument; label: string }[] = [
  { key: "plantingGrant", label: "Planting grant" },
  { key: "annualPayment", label: "Yearly payment" },
  { key: "recultivationGrant", label: "Recultivation grant" },
];

const NO_SUPPORT: Policy = { plantingGrant: 0, annualPayment: 0, recultivationGrant: 0 };

export function paymentIn(year: number, policy: Policy, lastYear: number): number {
  if (year === 0) return policy.plantingGrant;
  return policy.annualPayment + (year === lastYear ? policy.recultivationGrant : 0);
}

export function supportValue(policy: Policy, lastYear: number, rate: number): number {
  let value = 0;
  for (let year = 0; year <= lastYear; year++)
    value += paymentIn(year, policy, lastYear) / (1 + rate) ** year;
  return value;
}

/** The present value of offering one unit of money through an instrument. */
export function valuePerUnit(instrument: Instrument, lastYear: number, rate: number): number {
  return supportValue({ ...NO_SUPPORT, [instrument]: 1 }, lastYear, rate);
}
