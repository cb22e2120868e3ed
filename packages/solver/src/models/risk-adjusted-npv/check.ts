import { momentsAt } from "@hedgerow/stochastic/processes";
import type { Issue } from "../../parameters";
import type { Values } from "./parameters";
import { lastHarvestYear } from "./valuation";

/** Far beyond any market, and far enough from overflow for all that is computed from it. */
const MOST_PRICE_SPREAD = 1e30;

export function check(values: Values): Issue[] {
  const { harvests } = values.plantation;
  const issues = harvests.flatMap(({ year }, index) =>
    harvests.findIndex((other) => other.year === year) === index
      ? []
      : [
          {
            path: `plantation.harvests.${index}.year`,
            message: `Year ${year} already has a harvest. Give one harvest with both yields.`,
          },
        ],
  );
  const lastYear = lastHarvestYear(values);
  if (momentsAt({ kind: "log-ou", ...values.price }, lastYear).standardDeviation > MOST_PRICE_SPREAD) {
    issues.push({
      path: "price.volatility",
      message:
        `The price's variance grows too large to value by year ${lastYear}. ` +
        "Lower the volatility, or raise the speed of reversion.",
    });
  }
  return issues;
}
