import { mean } from "@hedgerow/stochastic/statistics";
import type { Diagnostics } from "../../contract";
import { formatNumber, formatQuantity } from "../../parameters";
import type { Findings } from "./findings";
import type { Values } from "./parameters";
import { quantilesOf, YEARLY_MONEY } from "./survey";

type Warning = Diagnostics["warnings"][number];

/** Below this, a batch has too few paths for its scatter to measure the error well. */
const FEW_ITERATIONS = 1000;

function whySharingCannotAct({ diffusion, variances }: Findings, values: Values): string | undefined {
  const first = diffusion.periods[0]!.adoption;
  if (!values.learning.enabled) return "learning is switched off";
  if (values.noise === 0 || variances.byFirm.every((variance) => variance === 0))
    return "dairies do not overestimate the risk";
  if (values.periods === 1) return "only one year is followed";
  if (first === 0) return "no dairy goes first, so there is no experience to share";
  return first === 1 ? "every dairy adopts in the first year" : undefined;
}

function leverWarnings(findings: Findings, values: Values): Warning[] {
  const { informationSharing, sharingCost, capitalGrantShare } = values.policy;
  const warnings: Warning[] = [];
  const reason = informationSharing > 0 && whySharingCannotAct(findings, values);
  if (reason)
    warnings.push({
      path: "policy.informationSharing",
      message: `Information sharing brings no digesters here: ${reason}.`,
    });
  if (sharingCost > 0 && informationSharing === 0) {
    warnings.push({
      path: "policy.sharingCost",
      message: "No adopter shares, so the cost of sharing is never paid.",
    });
  }
  if (capitalGrantShare > 0 && values.capitalCost === 0) {
    warnings.push({
      path: "policy.capitalGrantShare",
      message: "A digester costs nothing, so the grant is nothing.",
    });
  }
  return warnings;
}

function methodWarnings({ variances, expectedReturns, diffusion }: Findings, values: Values): Warning[] {
  const { firms, iterations, optionVariance } = values;
  const warnings: Warning[] = [];
  if (variances.discardedDraws > 0) {
    const share = formatQuantity(variances.discardedDraws / (firms * iterations), "fraction");
    warnings.push({
      path: "meanRevenue",
      message:
        `The option variance leaves out ${formatNumber(variances.discardedDraws)} of its draws (${share}), ` +
        "whose present value is 0 or less. The larger that share, the less the triggers can be trusted.",
    });
  }
  if (optionVariance === null && iterations < FEW_ITERATIONS) {
    warnings.push({
      path: "iterations",
      message:
        iterations === 1
          ? "One revenue history shows no variance, so dairies see no reason to wait."
          : `Under ${formatNumber(FEW_ITERATIONS)} revenue histories measure the risk, and its standard error, only roughly.`,
    });
  }
  if (expectedReturns[0] === expectedReturns.at(-1)) {
    warnings.push({
      path: firms === 1 ? "firms" : "environmentalScale",
      message: "The dairies do not differ, so either all adopt at once or none ever does.",
    });
  }
  const [before, last] = diffusion.periods.slice(-2);
  if (last && last.adoption > before!.adoption && last.adoption < 1) {
    warnings.push({
      path: "periods",
      message: "Adoption is still rising in the last year. Follow more years to see where it settles.",
    });
  }
  return warnings;
}

export function diagnose(findings: Findings, values: Values): Diagnostics {
  const { industry, variances, diffusion } = findings;
  const simulated = values.optionVariance === null;
  const meanVariance = mean(variances.byFirm);
  const meanBelief = meanVariance * mean(diffusion.periods.map(({ beliefFactor }) => beliefFactor));
  const fact = (key: string, label: string, value: number, unit: string): Diagnostics["facts"][number] => ({
    key,
    label,
    value,
    unit,
  });
  return {
    method: `Real-options triggers for a stratified industry, with ${
      simulated
        ? "each dairy's option variance simulated from shared revenue histories"
        : "the option variance as given"
    }.`,
    facts: [
      fact("firms", "Dairies modelled", values.firms, "dairies"),
      ...(simulated
        ? [
            fact("iterations", "Simulated revenue histories", values.iterations, "paths"),
            fact(
              "discardedDraws",
              "Draws with a present value of 0 or less",
              variances.discardedDraws,
              "draws",
            ),
          ]
        : []),
      fact("meanOptionVariance", "Mean true option variance", meanVariance, "per year"),
      fact("meanBelievedVariance", "Mean believed option variance", meanBelief, "per year"),
      fact(
        "surveyedMeanRevenue",
        "Survey's mean net revenue, before scaling",
        industry.surveyedMeanRevenue,
        YEARLY_MONEY,
      ),
      fact(
        "surveyedMeanCapitalCost",
        "Survey's mean capital cost",
        mean(quantilesOf(values.survey.capitalCost)),
        "USD/head",
      ),
    ],
    warnings: [...leverWarnings(findings, values), ...methodWarnings(findings, values)],
  };
}
