import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import {
  fitStoppingRule,
  polynomialBasis,
  type StoppingProblem,
  samplePaths,
} from "@hedgerow/stochastic/lsm";
import type { Estimate } from "@hedgerow/stochastic/statistics";
import { valueStoppingRule } from "../../packages/stochastic/test/lsm/valuation";
import { type BenchRow, timed } from "../row";

/** The first put of Longstaff and Schwartz (2001), Table 1. Both engines fit a cubic, without variance reduction. */
const PUT = {
  spot: 36,
  strike: 40,
  rate: 0.06,
  volatility: 0.2,
  dates: 50,
  degree: 3,
  fittingPaths: 50_000,
  valuingPaths: 100_000,
  seed: 1,
};
const TIMES_FASTER = 20;
const MOST_ERRORS_APART = 3;

function priceByHedgerow(): Estimate {
  const { spot, strike, rate, volatility, dates, degree, seed } = PUT;
  const process = { kind: "gbm", start: spot, drift: rate, volatility } as const;
  const sampling = { process, stepLength: 1 / dates, lastDate: dates, seed };
  const put: StoppingProblem = {
    discount: Math.exp(-rate / dates),
    payoffs(_, prices, into) {
      for (let path = 0; path < prices.length; path++) into[path] = strike - prices[path]!;
    },
  };
  const paths = samplePaths({ ...sampling, paths: PUT.fittingPaths }, "fitting");
  const rule = fitStoppingRule(put, paths, polynomialBasis(degree));
  return valueStoppingRule(put, rule, { ...sampling, paths: PUT.valuingPaths });
}

/** Debian's quantlib-python installs for the system's interpreter only. */
function priceByQuantLib(): Required<Estimate> & { seconds: number } {
  const script = fileURLToPath(new URL("american-put.py", import.meta.url));
  try {
    const printed = execFileSync("/usr/bin/python3", [script, JSON.stringify(PUT)], { encoding: "utf8" });
    return JSON.parse(printed);
  } catch (cause) {
    throw new Error("The put's baseline did not run. It needs Debian's package quantlib-python.", { cause });
  }
}

const inWords = ({ value, standardError }: Estimate): string =>
  `${value.toFixed(3)} ± ${standardError!.toFixed(3)}`;

export default async function americanPut(): Promise<BenchRow[]> {
  const { value: ours, seconds } = await timed(priceByHedgerow, 5);
  const theirs = priceByQuantLib();
  const agreement = `${inWords(ours)} against ${inWords(theirs)}`;
  if (
    Math.abs(ours.value - theirs.value) >
    MOST_ERRORS_APART * Math.hypot(ours.standardError!, theirs.standardError)
  ) {
    throw new Error(`The put's values disagree: ${agreement}.`);
  }
  return [
    {
      work: "American put by LSM: 50 dates, 50,000 paths to fit, 100,000 to value, one thread",
      seconds,
      baseline: { name: "QuantLib's MCAmericanEngine", seconds: theirs.seconds },
      target: `${TIMES_FASTER} times faster`,
      met: theirs.seconds >= TIMES_FASTER * seconds,
      agreement,
    },
  ];
}
