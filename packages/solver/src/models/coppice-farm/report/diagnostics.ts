import { type Moments, momentsAt } from "@hedgerow/stochastic/processes";
import { weightedMoments } from "@hedgerow/stochastic/trees";
import type { Diagnostics } from "../../../contract";
import { formatExact, formatQuantity } from "../../../parameters";
import { lastPlantingYear } from "../plot";
import { processOf } from "../prices";
import type { Solution } from "../solution";
import { gapOf, type Problem, type Strategy } from "../solving/problem";
import type { Figures } from "./metrics";

/** Each year's prices as the solver saw them, beside the process's. A given tree has no process. */
export type PriceFit = { used: Moments; process?: Moments }[];

type Warning = Diagnostics["warnings"][number];

const LARGE_MEAN_ERROR = 0.01;
/** Of the gain. */
const LARGE_GAP = 1e-4;
/** Where waiting makes this much of the gain, the answer rests on the spread that a tree loses. */
const MARGINAL_SHARE = 0.25;

export function fitOfPrices({ values, prices }: Problem): PriceFit {
  const { multiplier } = values.price;
  return prices.years.map((nodes, date) => {
    const used = weightedMoments(nodes);
    if (values.uncertainty.kind === "given") return { used };
    const { mean, standardDeviation } = momentsAt(processOf(values), date);
    return { used, process: { mean: multiplier * mean, standardDeviation: multiplier * standardDeviation } };
  });
}

export function largestMeanError(fit: PriceFit): number {
  return Math.max(
    ...fit.map(({ used, process }) => (process?.mean ? Math.abs(used.mean / process.mean - 1) : 0)),
  );
}

function factsOf({ problem, best, outcome }: Solution, fit: PriceFit): Diagnostics["facts"] {
  const { prices, values } = problem;
  const { programme, jointStates } = best;
  const { used, process } = fit.at(-1)!;
  const facts: [string, string, number | undefined, string][] = [
    ["nodes", "Price nodes", prices.years.reduce((sum, nodes) => sum + nodes.length, 0), ""],
    ["leaves", "Leaves of the tree", prices.tree && prices.years.at(-1)!.length, ""],
    ["treeDistance", "Root mean square distance of the tree from its paths", prices.distance, "EUR/t"],
    ["meanError", "Largest error in a year's mean price", process && largestMeanError(fit), "fraction"],
    [
      "spreadKept",
      "Standard deviation of the last year's price, against the process's",
      process?.standardDeviation ? used.standardDeviation / process.standardDeviation : undefined,
      "fraction",
    ],
    ["jointStates", "Most joint states of the plots at a node", jointStates, ""],
    ["variables", "Variables", programme?.variables, ""],
    ["constraints", "Constraints", programme?.constraints, ""],
    [
      "expectedGain",
      "Expected gain, before allowing for risk",
      values.riskAversion > 0 ? outcome.gain : undefined,
      "EUR",
    ],
    ["gap", "Optimality gap", gapOf(best), "EUR"],
  ];
  return facts.flatMap(([key, label, value, unit]) =>
    value === undefined ? [] : [{ key, label, value, unit }],
  );
}

function* policyWarnings({ values, prices, plans }: Problem, figures: Figures): Generator<Warning> {
  const { policy, coppice } = values;
  if (lastPlantingYear(values) === 0)
    yield {
      path: "horizon",
      message: "The horizon ends before a first harvest is possible, so nothing can be planted.",
    };
  if (policy.efaWeight > 0 && policy.efaShare === 0)
    yield {
      path: "policy.efaWeight",
      message: "The EFA weight cannot act, because no ecological focus area is required.",
    };
  const harvestPrices = prices.years.slice(coppice.minInterval).flat();
  if (policy.priceFloor > 0 && harvestPrices.every(({ price }) => price >= policy.priceFloor))
    yield {
      path: "policy.priceFloor",
      message: "The price floor cannot act, because no price at a possible harvest is below it.",
    };
  else if (policy.priceFloor > 0 && values.uncertainty.kind === "tree" && values.price.volatility > 0)
    yield {
      path: "policy.priceFloor",
      message:
        "A tree has too few low prices, so it misjudges a floor's value and cost. Check against the price grid.",
    };
  for (const lever of ["plantingGrant", "annualPayment", "reconversionGrant"] as const)
    if (policy[lever] > 0 && figures.plantingProbability === 0)
      yield {
        path: `policy.${lever}`,
        message: "This support is never paid, because the farm does not plant.",
      };
  const infeasible = plans.flatMap((plan, set) =>
    plan ? [] : [values.farm.plots.reduce((sum, area, plot) => sum + ((set >> plot) & 1) * area, 0)],
  );
  if (infeasible.length > 0)
    yield {
      path: "farm.plots",
      message: `With ${formatExact(Math.min(...infeasible))} ha of coppice or more, the farm cannot meet its EFA share within its land and labour, so it never has that much.`,
    };
}

function* accuracyWarnings(
  { values, prices, moneySize }: Problem,
  best: Strategy,
  figures: Figures,
  fit: PriceFit,
): Generator<Warning> {
  const { uncertainty } = values;
  const meanError = largestMeanError(fit);
  if (uncertainty.kind === "grid" && meanError > LARGE_MEAN_ERROR)
    yield {
      path: "uncertainty.points",
      message: `The grid misses a year's mean price by ${formatQuantity(meanError, "fraction")}. Try more points.`,
    };
  if (gapOf(best) > Math.max(0.01 * moneySize, best.search ? LARGE_GAP * best.gain : 0))
    yield {
      path: "method",
      message: `The search stopped early: a better plan may gain up to ${formatQuantity(gapOf(best), "EUR")} more.`,
    };
  if (uncertainty.kind !== "tree") return;
  const leaves = prices.years.at(-1)!.length;
  if (leaves < uncertainty.leaves)
    yield {
      path: "uncertainty.leaves",
      message: `The paths differ too little for ${uncertainty.leaves} leaves, so the tree has ${leaves}.`,
    };
  if (values.price.volatility > 0 && values.riskAversion > 0)
    yield {
      path: "riskAversion",
      message: "A tree hides much of the risk that a cautious farmer minds. Check against the price grid.",
    };
  else if (values.price.volatility > 0 && figures.valueOfWaiting >= MARGINAL_SHARE * figures.gain)
    yield {
      path: "uncertainty.leaves",
      message: `Planting is marginal here, and in such cases a tree ${uncertainty.keepSpread ? "that keeps the spread overstates" : "understates"} the option. Check against the price grid.`,
    };
}

function methodOf({ values: { uncertainty } }: Problem, { programme, search }: Strategy): string {
  const prices = {
    tree: "a scenario tree made by forward construction",
    grid: "a Markov grid of prices",
    given: "the given tree",
  }[uncertainty.kind];
  if (search) return `Search of the plots' joint states on ${prices}, with a proven bound`;
  if (!programme) return `Exact dynamic programme on ${prices}`;
  return `Mixed-integer programme on ${prices}, solved by HiGHS ${programme.branched ? "with" : "without"} branching`;
}

const NO_ERRORS: Warning = {
  path: "farm.plots",
  message:
    "The method's error was not measured, because a second solve of these plots on a grid would be too large.",
};

export function diagnose(solution: Solution, fit: PriceFit, lacksErrors: boolean): Diagnostics {
  const { problem, best, figures } = solution;
  return {
    method: methodOf(problem, best),
    facts: factsOf(solution, fit),
    warnings: [
      ...policyWarnings(problem, figures),
      ...accuracyWarnings(problem, best, figures, fit),
      ...(lacksErrors ? [NO_ERRORS] : []),
    ],
  };
}
