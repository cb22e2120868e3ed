import { mean } from "@hedgerow/stochastic/statistics";
import { formatExact, formatQuantity, type Issue } from "../../parameters";
import { moneySize, type Values } from "./parameters";
import { QUANTILE_KEYS, quantilesOf, SURVEY_ROWS, surveyedRevenues, YEARLY_MONEY } from "./survey";

/** A cent. Less cannot be told from rounding, and scaling it up would mean nothing. */
const LEAST_SCALABLE = 0.01;

export function check(values: Values): Issue[] {
  const { survey, meanRevenue, meanEnvironmentalValue } = values;
  const least = LEAST_SCALABLE * Math.min(moneySize(values), 1);
  const issues: Issue[] = [];
  for (const row of SURVEY_ROWS) {
    const quantiles = quantilesOf(survey[row]);
    const index = quantiles.findIndex((value, at) => at > 0 && value < quantiles[at - 1]!);
    if (index < 0) continue;
    issues.push({
      path: `survey.${row}.${QUANTILE_KEYS[index]}`,
      message: `Quantiles cannot fall, but ${formatExact(quantiles[index]!)} follows ${formatExact(quantiles[index - 1]!)}.`,
    });
  }
  const revenues = surveyedRevenues(survey);
  if (meanRevenue !== null && mean(revenues) < least) {
    issues.push({
      path: "meanRevenue",
      message:
        `The survey's net revenue averages ${formatQuantity(mean(revenues), YEARLY_MONEY)}, which cannot be ` +
        "scaled to another mean. Set this to null, or raise the survey's revenues.",
    });
  }
  if (meanEnvironmentalValue && revenues.every((revenue) => revenue < least)) {
    issues.push({
      path: "meanEnvironmentalValue",
      message:
        "Environmental values follow net revenue, which the survey never makes positive. " +
        "Set this to null or 0, or raise the survey's revenues.",
    });
  }
  return issues;
}
