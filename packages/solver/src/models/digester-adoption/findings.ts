import type { RunContext } from "../../contract";
import { type Diffusion, diffuse, marshallianTriggerOf } from "./adoption";
import { buildIndustry, certainReturns, type Industry } from "./industry";
import { type OptionVariances, optionVariancesOf } from "./option-variance";
import type { Values } from "./parameters";

/** All that a run computes, before it is put into words and charts. */
export interface Findings {
  industry: Industry;
  expectedReturns: Float64Array;
  variances: OptionVariances;
  marshallianTrigger: number;
  /** The share of firms whose NPV is positive. */
  npvRuleAdoption: number;
  diffusion: Diffusion;
}

export function findAdoption(values: Values, context: RunContext): Findings {
  context.progress(0, "Describing the dairies");
  const industry = buildIndustry(values, context);
  const variances = optionVariancesOf(industry, values, context);
  const expectedReturns = certainReturns(industry, values).map((certain) => industry.meanRevenue + certain);
  const marshallianTrigger = marshallianTriggerOf(values);
  return {
    industry,
    expectedReturns,
    variances,
    marshallianTrigger,
    npvRuleAdoption:
      expectedReturns.filter((expected) => expected > marshallianTrigger).length / values.firms,
    diffusion: diffuse(expectedReturns, variances.byFirm, values),
  };
}
