/**
 * Eq. 5: the mark-up on the risk-free rate that discounts an expected cash flow to the same value as
 * its certainty equivalent. `certaintyRatio` is the paper's c, the one over the other.
 * Null where no rate does so: in year 0, or where c is not a positive number.
 */
export function riskLoading(riskFreeRate: number, certaintyRatio: number, year: number): number | null {
  if (year <= 0 || certaintyRatio <= 0 || !Number.isFinite(certaintyRatio)) return null;
  return (1 + riskFreeRate) * (certaintyRatio ** (-1 / year) - 1);
}

/** Eq. 9: the loading that is right for every year if c falls by the share `yearlyDecline` a year. */
export function constantRiskLoading(riskFreeRate: number, yearlyDecline: number): number {
  return ((1 + riskFreeRate) * yearlyDecline) / (1 - yearlyDecline);
}
