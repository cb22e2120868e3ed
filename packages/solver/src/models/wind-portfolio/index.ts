import { type CrossCheck, defineModel, type Model } from "../../contract";
import { finerMethod, measureErrors } from "./accuracy";
import { addsUp } from "./adds-up";
import { check } from "./check";
import { examples } from "./examples";
import { parameters, type WindValues } from "./parameters";
import { answer } from "./report/answer";
import { drawPaths } from "./report/charts";
import { appraiseCountries, tabulateCountries } from "./report/countries";
import { diagnose } from "./report/diagnostics";
import { measure, metrics } from "./report/metrics";
import { simulateAll, simulatePaths } from "./simulation";
import { runsOutOfMoney, secondsAPath } from "./work";

function crossChecks(values: WindValues): CrossCheck[] {
  const onHighs: WindValues = { ...values, solver: { ...values.solver, method: "highs" } };
  if (values.solver.method !== "tree-search" || check(onHighs).length > 0) return [];
  return [
    {
      key: "highs",
      label: "Check against HiGHS alone",
      help: "Solves every plan on the same paths with a general solver, which takes much longer.",
      changes: [{ path: "solver.method", value: "highs" }],
    },
  ];
}

export const windPortfolio: Model = defineModel({
  id: "wind-portfolio",
  title: "Wind farms in a portfolio",
  question: "How much does an institutional investor put into wind farms when the feed-in tariff may be cut?",
  summary:
    "An insurer or pension fund shares its wealth between a bank account, traded assets and wind farms that it can " +
    "never sell. Each month it looks a little way ahead and chooses afresh. The state sets the feed-in tariff, and " +
    "may later cut it.",
  source: {
    citation:
      "Gatzert, N., Martin, A., Schmidt, M., Seith, B. and Vogl, N. (2020). Portfolio optimization with irreversible " +
      "long-term investments in renewable energy under policy risk: a mixed-integer multistage stochastic model and " +
      "a moving-horizon approach. Preprint of 17 August 2020.",
  },
  limits: [
    "The number of farms is nearly a step in the tariff, so a small change of the tariff or of a cost can " +
      "separate none from all.",
    "Each plan looks only a few months ahead, so the investor cannot wait longer than that for a better " +
      "season. The month in which the model starts can decide whether any farm is built.",
    "The risk of a tariff cut deters only an investor who is set to expect it.",
    "Farms come whole and are never sold. A farm's value takes the tariff against the spot price's calm " +
      "path, which understates a tariff near the spot price.",
    "The paper's gain from holding farms does not come out: here a farm bought at its value earns less " +
      "than the portfolio that it displaces.",
  ],
  assumed: ["startMonth", "farms.capApplies"],
  engineVersion: 2,
  // Version 2 proves the plans that money limits, where version 1 often stopped short.
  unchangedSince: (values) => (values.solver.method === "tree-search" && runsOutOfMoney(values) ? 2 : 1),
  parameters,
  check,
  estimateWork: (values) => 0.02 + values.paths * secondsAPath(values),
  metrics,
  addsUp,
  examples,
  parts: [simulatePaths],
  crossChecks,
  finerMethod,
  possibleUptake: ({ farms }) => (farms.capApplies === "total" ? farms.cap : undefined),
  async run(values, context) {
    const paths = await simulateAll(values, context);
    const appraisals = appraiseCountries(values);
    const { figures, samples } = measure(values, paths, appraisals[0]?.seen);
    return {
      answer: answer(values, figures),
      metrics: measureErrors(values, figures),
      samples,
      ...drawPaths(values, paths),
      tables: appraisals.length > 0 ? [tabulateCountries(values, appraisals, paths)] : [],
      diagnostics: diagnose(values, paths),
    };
  },
});
