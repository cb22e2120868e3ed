import { defineModel, type Model } from "../../contract";
import { check } from "./check";
import { crossChecks } from "./cross-checks";
import { examples } from "./examples";
import { ownPrices, priceProcess } from "./own-prices";
import { parameters } from "./parameters";
import { answerOf } from "./report/answer";
import { draw } from "./report/charts";
import { diagnose, fitOfPrices } from "./report/diagnostics";
import { measure, metrics } from "./report/metrics";
import { followStrategy } from "./report/outcome";
import { walkPaths } from "./report/paths";
import { tabulate } from "./report/tables";
import { effortFor, estimateWork, findStrategy, MOST_BYTES } from "./solving/method";
import { writeMps } from "./solving/milp";
import { nowOrNever, poseProblem } from "./solving/problem";

export const coppiceFarm: Model = defineModel({
  id: "coppice-farm",
  title: "Short rotation coppice on a farm",
  question: "When, and on how much land, does a farm plant short rotation coppice?",
  summary:
    "A farmer may plant fast-growing trees for energy on some plots, now or within a few years, and then chooses " +
    "when to harvest and when to clear them. Planting is costly, the price of biomass is uncertain, and the trees " +
    "take land from annual crops. They also count towards the ecological focus area (EFA) that the farm must keep.",
  source: {
    citation:
      "Spiegel, A., Britz, W., Djanibekov, U. and Finger, R. (2020). Stochastic-dynamic modelling of farm-level " +
      "investments under uncertainty. Environmental Modelling and Software 127, 104656.",
    url: "https://doi.org/10.1016/j.envsoft.2020.104656",
  },
  engineVersion: 1,
  parameters,
  check,
  estimateWork,
  metrics,
  examples,
  crossChecks,
  priceProcess,
  ownPrices,
  files: [
    {
      key: "mps",
      label: "Mixed-integer programme (MPS)",
      extension: "mps",
      unavailable(values) {
        if (values.uncertainty.kind === "grid")
          return "A run on the price grid has no programme. Run it on a scenario tree.";
        const fits = effortFor({ ...values, method: "milp" }).bytes <= MOST_BYTES;
        return fits ? undefined : "The programme on this tree is too large to write. Use fewer leaves.";
      },
      write: async (values, context) => writeMps(await poseProblem(values, context)),
    },
  ],
  async run(values, context) {
    const problem = await poseProblem(values, context);
    const best = await findStrategy(problem, context, "Finding the best decisions", [0.2, 0.85]);
    const immediate = await findStrategy(
      nowOrNever(problem),
      context,
      "Comparing with now or never",
      [0.85, 0.9],
    );
    context.progress(0.9, "Following the decisions");
    const outcome = followStrategy(problem, best, context);
    const { gains, tree } = walkPaths(problem, best);
    const figures = measure(problem, best, immediate, outcome);
    const fit = fitOfPrices(problem);
    return {
      answer: answerOf(problem, figures, outcome),
      metrics: figures,
      ...draw(problem, outcome, gains, fit),
      tables: tabulate(problem, outcome),
      diagnostics: diagnose(problem, best, figures, fit),
      ...(tree && { tree }),
    };
  },
});
