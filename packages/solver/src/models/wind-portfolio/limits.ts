import { formatExact, formatNumber, type Issue } from "../../parameters";
import { type Branches, branchesOf } from "./market/branches";
import { farmsOnOffer, type WindValues } from "./parameters";
import { MOST_LEAVES_ON_HIGHS } from "./planning/planner";

const MOST_LEAVES = 300_000;
/** Every path keeps its wealth and its shares for every month. */
const MOST_NUMBERS_KEPT = 2e7;

function treeDepth({ lookAhead, months }: WindValues): number {
  return Math.min(lookAhead, months);
}

function branchCount({ assets, spot, load, inflation }: Branches): number {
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

/** Fitted to runs on one core. The spot price is taken to matter where it can reach a cut tariff. */
export function secondsAPath(values: WindValues): number {
  const { months, replanEvery, solver, investor, countries, spot } = values;
  const branches = branchesOf(values);
  const depth = treeDepth(values);
  const hasFarms = farmsOnOffer(values);
  const highSpot = Math.max(spot.start, spot.level + spot.trend * months) + 2 * spot.volatility;
  const spotMatters = countries.some(
    ({ tariff, cutSize, supportMonths }) => supportMonths < months + 60 || tariff * (1 - cutSize) < highSpot,
  );
  const shocks = branchCount(branches) / branches.assets.length;
  const keptShocks = hasFarms ? shocks / (spotMatters ? 1 : branches.spot.length) : 1;
  const nodesWith = (count: number): number =>
    count === 1 ? depth + 1 : (count ** (depth + 1) - 1) / (count - 1);
  const [reduced, unreduced] = [
    nodesWith(keptShocks * branches.assets.length),
    nodesWith(branchCount(branches)),
  ];

  const valuing =
    nodesWith(shocks) * (1 + (hasFarms ? depth * countries.length : 0)) * (spotMatters ? 1e-6 : 2e-7);
  const onHighs = (nodes: number): number => 0.002 + 5e-5 * nodes ** 1.3;
  const solving = {
    "tree-search": 2e-5 + reduced * (hasFarms ? 1 + depth : 1) * 1e-6,
    highs: onHighs(reduced),
    unreduced: 2 * onHighs(unreduced),
  }[solver.method];
  // The limit binds in some months only, and in more the nearer the floor is.
  const nearness = investor.shortfall ? (investor.shortfall.floor / investor.wealth) ** 8 : 0;
  const limiting = 0.5 * nearness * onHighs(investor.shortfall?.probability === 0 ? reduced : unreduced);
  return Math.ceil(months / replanEvery) * (valuing + solving + limiting) + 5e-6 * months;
}
