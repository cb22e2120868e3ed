import { defineModel, type Model } from "../../contract";
import { addsUp } from "./adds-up";
import { drawValuation } from "./charts";
import { check } from "./check";
import { examples } from "./examples";
import { metrics } from "./metrics";
import { parameters } from "./parameters";
import { valuePerUnit } from "./support";
import { tablesOf } from "./tables";
import { equivalentConstantLoading, npvAtRate, valuePlantation } from "./valuation";
import { answerOf, warningsOf } from "./wording";

export const riskAdjustedNpv: Model = defineModel({
  id: "risk-adjusted-npv",
  title: "Coppice for a risk-averse grower",
  question:
    "What is a plantation worth to a risk-averse grower, and which form of support closes the gap most cheaply?",
  summary:
    "A grower decides now whether to plant a hectare of poplar, whose harvests will sell at uncertain prices " +
    "for decades. Each harvest is discounted for its own risk. The usual shortcut, one higher interest rate " +
    "for everything, is shown beside it: it undervalues support that comes late.",
  source: {
    citation:
      "Finger, R. (2016). Assessment of uncertain returns from investment in short rotation coppice using " +
      "risk adjusted discount rates. Biomass and Bioenergy 85, 320-326.",
    url: "https://doi.org/10.1016/j.biombioe.2015.12.028",
  },
  limits: [
    "The decision is now or never, so the value of waiting is left out.",
    "The land has no other use, and yields and costs are certain.",
    "The risk premium uses only the variance. It treats gains and losses alike, and overstates the cost " +
      "of a very volatile price. Each year's risk is priced by itself.",
    "The state and the grower share one risk-free rate. A grower who is short of credit would prefer " +
      "early support.",
    "The paper's net present values do not follow from its own margins and interest rate. The model uses " +
      "those inputs, and gives higher values.",
  ],
  engineVersion: 2,
  unchangedSince: () => 1,
  parameters,
  check,
  estimateWork: () => 0.001,
  metrics,
  addsUp,
  examples,
  possibleUptake: () => 1,
  priceProcess: {
    process: "log-ou",
    label: "Wood chip price",
    unit: "EUR/t",
    changes: ({ last, logMean, reversion, volatility }) => [
      { path: "price.start", value: last },
      { path: "price.logMean", value: logMean },
      { path: "price.reversion", value: reversion },
      { path: "price.volatility", value: volatility },
    ],
  },
  run(values, context) {
    context.progress(0, "Valuing the harvests");
    const { riskFreeRate, policy, constantLoadings } = values;
    const valuation = valuePlantation(values);
    const { flows, lastYear, npv, breakEvenGrant, supportCost } = valuation;
    const equivalentLoading = equivalentConstantLoading(valuation, riskFreeRate);
    const plants = npv >= 0;
    return {
      answer: answerOf(values, valuation),
      metrics: {
        npv,
        breakEvenGrant,
        riskNeutralNpv: npvAtRate(flows, riskFreeRate),
        breakEvenAnnualPayment:
          policy.annualPayment - npv / valuePerUnit("annualPayment", lastYear, riskFreeRate),
        equivalentConstantLoading: equivalentLoading,
        npvAtHighestLoading: npvAtRate(flows, riskFreeRate + Math.max(...constantLoadings)),
        uptake: plants ? 1 : 0,
        privateValue: plants ? npv : 0,
        publicCost: plants ? supportCost : 0,
      },
      ...drawValuation(values, valuation),
      tables: tablesOf(values, valuation),
      diagnostics: {
        method:
          "Closed form: certainty equivalents from the price's exact lognormal moments, discounted at the risk-free rate.",
        facts: [
          { key: "harvests", label: "Harvests", value: values.plantation.harvests.length, unit: "" },
          { key: "lifetime", label: "Life of the plantation", value: lastYear, unit: "years" },
        ],
        warnings: warningsOf(valuation, equivalentLoading),
      },
    };
  },
});
