import { formatExact, formatNumber, type Issue } from "../../parameters";
import { type Branches, branchesOf } from "./market/branches";
import type { WindValues } from "./parameters";
import { MOST_LEAVES_ON_HIGHS } from "./planning/planner";

const MOST_LEAVES = 300_000;
/** Every path keeps its wealth and its shares for every month. */
const MOST_NUMBERS_KEPT = 2e7;

export function treeDepth({ lookAhead, months }: WindValues): number {
  return Math.min(lookAhead, months);
}

export function branchCount({ assets, spot, load, inflation }: Branches): number {
  return assets.length * spot.length * load.length * inflation.length;
}

function checkTree(values: WindValues): Issue[] {
  const branches = branchesOf(values);
  const paths = {
    assets: "assets",
    load: "branching.loadCorrelation",
    inflation: "branching.inflationCorrelation",
  };
  const issues = Object.entries(paths)
    .filter(([process]) => branches[process as keyof typeof paths].some(({ chance }) => chance < 0))
    .map(([, path]) => ({
      path,
      message: "No chances of moving up or down give these correlations. Bring them closer to 0.",
    }));
  const needsHighs = values.solver.method !== "tree-search" || values.investor.shortfall !== null;
  const most = needsHighs ? MOST_LEAVES_ON_HIGHS : MOST_LEAVES;
  const count = branchCount(branches);
  if (count ** treeDepth(values) > most)
    issues.push({
      path: "lookAhead",
      message:
        `With ${formatNumber(count)} branches a month, a look-ahead of ${treeDepth(values)} gives a tree of more than ` +
        `${formatNumber(most)} leaves${needsHighs ? ", the most with a shortfall limit or HiGHS as the method" : ""}. ` +
        "Shorten the look-ahead, or branch on less.",
    });
  return issues;
}

export function check(values: WindValues): Issue[] {
  const { lookAhead, replanEvery, investor, assets, paths, months } = values;
  const issues = checkTree(values);
  if (replanEvery > lookAhead)
    issues.push({
      path: "replanEvery",
      message: `A plan cannot be followed for ${replanEvery} months when it looks only ${lookAhead} ahead.`,
    });
  if (investor.shortfall && investor.shortfall.floor > investor.wealth)
    issues.push({
      path: "investor.shortfall.floor",
      message: `The wealth floor must be at most the initial wealth, ${formatExact(investor.wealth)} EUR.`,
    });
  assets.forEach(({ name, correlations }, index) => {
    if (correlations.length > index)
      issues.push({
        path: `assets.${index}.correlations`,
        message: `${name} takes one correlation for each asset above it: at most ${index}, not ${correlations.length}.`,
      });
  });
  const numbersAPath = (months + 1) * (assets.length + 3);
  if (paths * numbersAPath > MOST_NUMBERS_KEPT)
    issues.push({
      path: "paths",
      message: `Over ${months} months, at most ${formatNumber(Math.floor(MOST_NUMBERS_KEPT / numbersAPath))} paths fit in memory.`,
    });
  return issues;
}
