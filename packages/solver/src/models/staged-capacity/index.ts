import { type CrossCheck, defineModel, inTwoSolves, type Model } from "../../contract";
import { measureErrors } from "./accuracy";
import { addsUp } from "./adds-up";
import { drawDesigns, tabulateDesigns } from "./charts";
import { examples } from "./examples";
import { solveOnLattice } from "./lattice";
import { check, estimateWork } from "./limits";
import { measure, metrics } from "./metrics";
import { INDEX, parameters } from "./parameters";
import { solvePerpetual } from "./perpetual";
import { Project } from "./project";
import { solveBySimulation } from "./simulation";
import { answerOf, diagnose } from "./wording";

const ON_LATTICE: CrossCheck = {
  key: "lattice",
  label: "Check against the exact lattice",
  help: "Solves the same problem without sampling error. The simulated values should be close to it.",
  changes: [{ path: "method", value: "lattice" }],
};

const BY_SIMULATION: CrossCheck = {
  key: "lsm",
  label: "Check by simulation",
  help: "Solves the same problem by least-squares Monte Carlo, the paper's method.",
  changes: [{ path: "method", value: "lsm" }],
};

export const stagedCapacity: Model = defineModel({
  id: "staged-capacity",
  title: "A wind site built in stages",
  question: "Should a wind site be built at once or in two stages, and when?",
  summary:
    "A developer holds the permit for a wind site whose profitability is uncertain, and decides each year " +
    "whether to build and how much. With only one chance to build, it pays to wait for conditions that justify " +
    "a large farm. With the right to extend later, it pays to start small and early.",
  source: {
    citation:
      "Drud, M. and Boomsma, T. K. (2012). Sequential investments and capacity choice: a real options approach.",
  },
  limits: [
    "The developer is neutral to risk, and support is certain.",
    "There is no construction time, no learning and no abandonment. One index of profitability stands for " +
      "all that is uncertain.",
    "The paper's numbers have no units, and it gives no discount rate or lifetime. The defaults read them " +
      "as an offshore wind site, and describe no real one.",
    "Staging gains less here than the paper reports, though in the same direction: the first stage is " +
      "earlier and smaller.",
  ],
  assumed: ["discountRate", "lifetime", "site.exponent"],
  engineVersion: 2,
  unchangedSince: () => 1,
  parameters,
  check,
  estimateWork,
  metrics,
  addsUp,
  examples,
  crossChecks: ({ method }) => [method === "lsm" ? ON_LATTICE : BY_SIMULATION],
  finerMethod: ({ method }) => (method === "lsm" ? ON_LATTICE : undefined),
  startingChanges: ON_LATTICE.changes,
  possibleUptake: ({ site }) => site.capacityLimit,
  priceProcess: {
    process: "gbm",
    label: "Profitability",
    unit: INDEX,
    // The index has its own base, to which the site's scale is set, so a price's level does not carry over.
    changes: ({ drift, volatility }) => [
      { path: "profit.drift", value: drift },
      { path: "profit.volatility", value: volatility },
    ],
  },
  run(values, context) {
    const project = new Project(values);
    const [solving, checking] = inTwoSolves(context, context.skipMethodError ? 1 : 0.8);
    const designs = (values.method === "lsm" ? solveBySimulation : solveOnLattice)(project, solving);
    const perpetual = solvePerpetual(project);
    const measured = measure(project, designs, perpetual);
    return {
      answer: answerOf(project, designs),
      ...measured,
      ...(!context.skipMethodError && { metrics: measureErrors(project, measured.metrics, checking) }),
      ...drawDesigns(project, designs),
      tables: [tabulateDesigns(project, designs)],
      diagnostics: diagnose(project, designs, perpetual),
    };
  },
});
