import type { MetricDefinitions } from "../../contract";

export const metrics = {
  npv: {
    label: "Value allowing for risk",
    unit: "EUR/ha",
    help: "The net present value to this grower, support included, with each year's own risk loading.",
    headline: true,
  },
  breakEvenGrant: {
    label: "Break-even planting grant",
    unit: "EUR/ha",
    help: "The whole grant at which planting just pays, given the other support. Below zero, none is needed.",
    headline: true,
  },
  riskNeutralNpv: {
    label: "Value ignoring risk",
    unit: "EUR/ha",
    help: "The net present value, support included, to a grower who does not mind risk.",
    headline: true,
  },
  breakEvenAnnualPayment: {
    label: "Break-even yearly payment",
    unit: "EUR/ha/year",
    help: "The whole yearly payment at which planting just pays, given the other support. Below zero, none is needed.",
  },
  equivalentConstantLoading: {
    label: "Equivalent constant loading",
    unit: "fraction/year",
    help: "The one mark-up on the interest rate that happens to give the same value as the year-by-year loadings.",
  },
  npvAtHighestLoading: {
    label: "Value at the highest constant loading",
    unit: "EUR/ha",
    help: "What an appraisal finds if it discounts everything, support included, at the highest listed loading.",
  },
  uptake: {
    label: "Land planted",
    unit: "fraction",
    help: "All of the hectare if planting pays, otherwise none.",
  },
  privateValue: {
    label: "Grower's gain",
    unit: "EUR/ha",
    help: "The value allowing for risk, or zero if the grower does not plant.",
  },
  publicCost: {
    label: "Public cost",
    unit: "EUR/ha",
    help: "The present value of the support at the risk-free rate, or zero if the grower does not plant.",
    headline: true,
  },
} satisfies MetricDefinitions;
