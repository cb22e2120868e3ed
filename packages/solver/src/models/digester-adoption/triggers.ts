/** The present value of 1 at the end of each of so many years. */
export function annuityFactor(rate: number, years: number): number {
  return rate === 0 ? years : -Math.expm1(-years * Math.log1p(rate)) / rate;
}

/**
 * The yearly return above which a firm invests: the annuity on the cost at the hurdle rate ρβ/(β - 1)
 * (eqs. 3 and 17). With no variance it is the Marshallian trigger.
 */
export function trigger(cost: number, rate: number, lifetime: number, variance: number): number {
  // β solves σ²β(β - 1) = 2ρ, which gives the hurdle a form that holds at σ = 0 and at ρ = 0.
  const hurdle = rate + (variance + Math.sqrt(variance * (variance + 8 * rate))) / 4;
  return cost / annuityFactor(hurdle, lifetime);
}
