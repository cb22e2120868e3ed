import { defineModel, inTwoSolves, type Model } from "../../contract";
import { finerMethod, lacksErrors, measureErrors, secondOpinion } from "./accuracy";
import { addsUp } from "./adds-up";
import { check } from "./check";
import { crossChecks } from "./cross-checks";
import { examples } from "./examples";
import { ownPrices, priceProcess } from "./own-prices";
import { parameters } from "./parameters";
import { answerOf } from "./report/answer";
import { draw } from "./report/charts";
import { diagnose, fitOfPrices } from "./report/diagnostics";
import { metrics } from "./report/metrics";
import { walkPaths } from "./report/paths";
import { tabulate } from "./report/tables";
import { solveFarm } from "./solution";
import { effortFor, estimateWork, MOST_BYTES } from "./solving/method";
import { writeMps } from "./solving/milp";
import { poseProblem } from "./solving/problem";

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
  limits: [
    "It describes a farm that knows its crop margins, yields and costs. Only the price of biomass is " +
      "uncertain, and the farm's planting does not move it.",
    "A plot is planted whole, once, and only in the first years. A small change in support can therefore " +
      "move the area by a whole plot, or not at all.",
    "Support is certain, and the state discounts at the farmer's rate. A credit towards the ecological " +
      "focus area counts as free, though it displaces set-aside.",
    "It reproduces the paper's yields, harvest costs and now-or-never area, but not its values or its " +
      "timing: on the paper's stated data the farm plants at once.",
  ],
  engineVersion: 2,
  // Version 2 places the grid's thresholds between its points.
  unchangedSince: ({ uncertainty }) => (uncertainty.kind === "grid" ? 2 : 1),
  parameters,
  check,
  estimateWork,
  metrics,
  addsUp,
  examples,
  crossChecks,
  finerMethod,
  startingChanges: [{ path: "uncertainty", value: { kind: "grid" } }],
  possibleUptake: ({ farm }) => farm.plots.reduce((sum, area) => sum + area),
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
        if (values.riskAversion > 0)
          return "The programme maximises a mean, so a run with risk aversion has none.";
        const fits = effortFor({ ...values, method: "milp" }).bytes <= MOST_BYTES;
        return fits ? undefined : "The programme on this tree is too large to write. Use fewer leaves.";
      },
      write: async (values, context) => writeMps(await poseProblem(values, context)),
    },
  ],
  async run(values, context) {
    const second = context.skipMethodError ? undefined : secondOpinion(values);
    const [solving, checking] = inTwoSolves(context, second ? 0.6 : 1);
    const solution = await solveFarm(values, solving);
    const { problem, best, outcome, figures } = solution;
    // One farm of many shows neither its tree nor the spread of its gains.
    const { gains, tree } = context.totalsOnly
      ? { gains: undefined, tree: undefined }
      : walkPaths(problem, best);
    const fit = fitOfPrices(problem);
    return {
      answer: answerOf(problem, figures, outcome),
      metrics: measureErrors(solution, second && (await solveFarm(second, checking, true))),
      ...draw(problem, outcome, gains, fit),
      tables: context.totalsOnly ? [] : tabulate(problem, outcome),
      diagnostics: diagnose(solution, fit, lacksErrors(values)),
      ...(tree && { tree }),
    };
  },
});
