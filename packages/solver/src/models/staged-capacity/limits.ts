import { formatNumber, type Issue } from "../../parameters";
import { measureGrid } from "./grid";
import type { Values } from "./parameters";
import { countSizes, lifetimeFactor } from "./project";

const MOST_SIZES = 2000;
/** Two sets of paths of this size take 200 MB with their regressions. */
const MOST_PATH_YEARS = 6_000_000;
/** Keeps the square of any value that is computed from it finite. */
const MOST_LOG_GROWTH = 60;

export function check(values: Values): Issue[] {
  const { site, profit, horizon, method, paths } = values;
  const issues: Issue[] = [];
  if (countSizes(site) > MOST_SIZES) {
    issues.push({
      path: "site.capacityStep",
      message:
        `The first stage can have at most ${formatNumber(MOST_SIZES)} sizes. ` +
        `Raise the step to at least ${site.capacityLimit / MOST_SIZES}.`,
    });
  }
  if (method === "lsm" && paths * (horizon + 1) > MOST_PATH_YEARS) {
    issues.push({
      path: "paths",
      message:
        `At most ${formatNumber(Math.floor(MOST_PATH_YEARS / (horizon + 1)))} paths fit in memory ` +
        `over ${horizon} years. Use fewer, or the lattice.`,
    });
  }
  if (profit.volatility ** 2 * horizon > MOST_LOG_GROWTH) {
    issues.push({
      path: "profit.volatility",
      message: `Profitability spreads too widely to value by year ${horizon}. Lower the volatility or the last year.`,
    });
  }
  if (lifetimeFactor(values) * profit.start < 1e-100) {
    issues.push({
      path: profit.start < site.scale ? "profit.start" : "site.scale",
      message: "The site's profit is too small to compute with. Check its profitability, scale and lifetime.",
    });
  }
  return issues;
}

const SECONDS_A_PATH_YEAR_AND_SIZE = 7.5e-8;
const SECONDS_A_PRODUCT = 2.5e-9;
const SECONDS_A_NODE = 1e-7;

export function estimateWork(values: Values): number {
  // Drawing the paths and following the rules cost about as much as a dozen more sizes.
  const sizes = countSizes(values.site) + 12;
  if (values.method === "lsm") {
    return SECONDS_A_PATH_YEAR_AND_SIZE * (values.paths + 300) * (values.horizon + 1) * sizes;
  }
  const { nodes, products } = measureGrid(values);
  return (SECONDS_A_PRODUCT * products + SECONDS_A_NODE * nodes) * sizes;
}
