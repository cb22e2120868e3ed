import type { Example, ExampleVariant } from "../../contract";
import { type Instrument, valuePerUnit } from "./support";

/** Costs the state 600 EUR/ha at the default life and rate. Unrounded, or rounding would pick a winner. */
const equalCostAmount = (instrument: Instrument): number => 600 / valuePerUnit(instrument, 30, 0.0387);

const variant = (name: string, description: string, path: string, value: number): ExampleVariant => ({
  name,
  description,
  changes: [{ path, value }],
});

export const examples: Example[] = [
  {
    slug: "poplar-support-timing",
    name: "Poplar for a cautious grower: pay up front or yearly?",
    description:
      "One hectare of poplar on fallow land, with the costs and prices of Finger (2016). The grower's risk " +
      "aversion and the sizes of the payments are assumptions. Three of the designs cost the state " +
      "600 EUR/ha each and are worth the same to the grower, but a constant risk loading ranks them apart.",
    parameters: {},
    variants: [
      variant("Planting grant of 300 EUR/ha", "Too small to close the gap.", "policy.plantingGrant", 300),
      variant(
        "Planting grant of 600 EUR/ha",
        "All the support comes in year 0.",
        "policy.plantingGrant",
        600,
      ),
      variant(
        "Yearly payment of about 34 EUR/ha",
        "The same public cost as 600 EUR/ha at planting, spread over 30 years.",
        "policy.annualPayment",
        equalCostAmount("annualPayment"),
      ),
      variant(
        "Recultivation grant of about 1,870 EUR/ha",
        "The same public cost as 600 EUR/ha at planting, paid in year 30.",
        "policy.recultivationGrant",
        equalCostAmount("recultivationGrant"),
      ),
      variant(
        "Half the planting cost",
        "A grant of 1,437.50 EUR/ha, far more than the grower needs.",
        "policy.plantingGrant",
        1437.5,
      ),
    ],
    sweeps: [
      {
        name: "Planting grant against risk aversion",
        description: "The grant that each kind of grower needs before planting pays.",
        axes: [
          { path: "policy.plantingGrant", values: [0, 250, 500, 750, 1000, 1250, 1500, 1750, 2000, 2250] },
          { path: "riskAversion", values: [0, 0.001, 0.002, 0.003] },
        ],
        metrics: ["npv", "publicCost"],
      },
    ],
  },
  {
    slug: "poplar-risk-aversion",
    name: "Poplar and price risk: what caution costs",
    description:
      "The four growers of Finger (2016), starting from one who ignores risk, with no support. " +
      "The calmer market of the last variant is an assumption.",
    parameters: { riskAversion: 0 },
    variants: [
      variant("Somewhat cautious", "Risk aversion of 0.001.", "riskAversion", 0.001),
      variant("Cautious", "Risk aversion of 0.002.", "riskAversion", 0.002),
      variant("Very cautious", "Risk aversion of 0.003.", "riskAversion", 0.003),
      {
        name: "Very cautious, calmer market",
        description: "Risk aversion of 0.003, with half the price volatility.",
        changes: [
          { path: "riskAversion", value: 0.003 },
          { path: "price.volatility", value: 0.11 },
        ],
      },
    ],
    sweeps: [
      {
        name: "Break-even grant by volatility and risk aversion",
        description: "Volatility raises the expected price a little, and the risk premium a lot.",
        axes: [
          { path: "price.volatility", values: [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35] },
          { path: "riskAversion", values: [0, 0.001, 0.002, 0.003] },
        ],
        metrics: ["breakEvenGrant", "equivalentConstantLoading"],
      },
    ],
  },
];
