import { defineModel, type Model } from "../../contract";
import { finerMethod, measureErrors } from "./accuracy";
import { addsUp } from "./adds-up";
import { CURVE_TYPES, curveTypeOf } from "./adoption";
import { answerOf } from "./answer";
import { drawFindings } from "./charts";
import { check } from "./check";
import { diagnose } from "./diagnostics";
import { estimateMetrics } from "./estimates";
import { examples } from "./examples";
import { findAdoption } from "./findings";
import { metrics } from "./metrics";
import { BATCHES } from "./option-variance";
import { parameters, type Values } from "./parameters";
import { yearlyTable } from "./table";

const SECONDS = { industry: 0.03, draw: 1.5e-8, logarithm: 2.2e-8, trigger: 6e-8 };

function estimateWork({ firms, periods, iterations, lifetime, optionVariance }: Values): number {
  const diffusion = firms * periods * SECONDS.trigger;
  if (optionVariance !== null) return SECONDS.industry + diffusion;
  const variances = iterations * (lifetime * SECONDS.draw + firms * SECONDS.logarithm);
  return SECONDS.industry + variances + (BATCHES + 1) * diffusion;
}

export const digesterAdoption: Model = defineModel({
  id: "digester-adoption",
  title: "Dairy digesters and learning from others",
  question: "How fast do dairies adopt anaerobic digesters when they learn from early adopters?",
  summary:
    "Each year, every dairy decides whether to build a digester, which turns manure into energy and cannot be " +
    "sold again. Dairies overestimate its risk, so many wait even though it would pay. Seeing the results of " +
    "those who go first removes doubt, which can set off a cascade.",
  source: {
    citation:
      "Astill, G. M. and Shumway, C. R. (2016). A real options approach with learning spillovers: investment in " +
      "anaerobic digester technology. Washington State University, School of Economic Sciences, Working Paper 2016-1.",
  },
  limits: [
    "The survey behind it covers adopters only, and the model is not fitted to observed adoption. It is " +
      "for comparing designs, and not for forecasting.",
    "Near a cascade, a small change of any input moves final adoption a long way.",
    "Dairies differ only in the value that they put on the environment. They do not foresee what they " +
      "will learn, or wait on purpose for others to go first.",
    "The paper gives no cost of sharing information. Any figure for it is an assumption, and the ranking " +
      "of designs that share depends on it.",
    "With the paper's inputs, adoption starts lower than the paper reports, because the variance that " +
      "dairies face comes out higher.",
  ],
  engineVersion: 2,
  unchangedSince: () => 1,
  parameters,
  check,
  estimateWork,
  metrics,
  addsUp,
  outcomes: { curveType: { label: "Type of adoption curve", values: CURVE_TYPES } },
  examples,
  crossChecks: (values) => [finerMethod(values) ?? []].flat(),
  finerMethod,
  run(values, context) {
    const findings = findAdoption(values, context);
    const estimates = estimateMetrics(findings, values, context);
    return {
      answer: answerOf(findings),
      ...estimates,
      ...(!context.skipMethodError && {
        metrics: measureErrors(estimates.metrics, findings, values, context),
      }),
      outcomes: { curveType: curveTypeOf(findings.diffusion) },
      ...drawFindings(findings, values),
      tables: [yearlyTable(findings)],
      diagnostics: diagnose(findings, values),
    };
  },
});
