import { ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { metricOf } from "@hedgerow/solver";
import {
  fitStoppingRule,
  polynomialBasis,
  type StoppingProblem,
  samplePaths,
} from "@hedgerow/stochastic/lsm";
import type { Estimate } from "@hedgerow/stochastic/statistics";
import { valueStoppingRule } from "../../packages/stochastic/test/lsm/valuation";
import { type BenchRow, timed } from "../row";
import { FIGURES, fixture, warmSolve } from "../written";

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
const TIMES_FASTER = { byHand: 50, written: 20 };
const TOLERANCE = 0.001;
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
function askQuantLib<Answer>(file: string): Answer & { value: number; seconds: number } {
  const script = fileURLToPath(new URL(file, import.meta.url));
  try {
    const printed = execFileSync(
      "/usr/bin/python3",
      [script, JSON.stringify({ ...PUT, tolerance: TOLERANCE })],
      { encoding: "utf8" },
    );
    return JSON.parse(printed);
  } catch (cause) {
    throw new Error("The put's baseline did not run. It needs Debian's package quantlib-python.", { cause });
  }
}

const inWords = ({ value, standardError }: Estimate): string =>
  `${value.toFixed(3)} ± ${standardError!.toFixed(3)}`;

async function bySimulation(): Promise<BenchRow[]> {
  await timed(priceByHedgerow, 3);
  const byHand = await timed(priceByHedgerow, 7);
  const numerics = { method: "simulation", paths: PUT.valuingPaths };
  const written = await warmSolve(fixture("american-put"), { numerics }, FIGURES, 5);
  const theirs = askQuantLib<{ standardError: number }>("american-put.py");
  const row = (work: string, ours: Estimate, seconds: number, times: number): BenchRow => {
    const agreement = `${inWords(ours)} against ${inWords(theirs)}`;
    const allowed = MOST_ERRORS_APART * Math.hypot(ours.standardError!, theirs.standardError);
    ok(Math.abs(ours.value - theirs.value) <= allowed, `The put's values disagree: ${agreement}.`);
    const baseline = { name: "QuantLib's MCAmericanEngine", seconds: theirs.seconds };
    const met = theirs.seconds >= times * seconds;
    return { work, seconds, baseline, target: `${times} times faster`, met, agreement };
  };
  const fitting = written.value.diagnostics.facts.find(({ key }) => key === "fittingPaths")!.value;
  return [
    row(
      "American put by LSM: 50 dates, 50,000 paths to fit, 100,000 to value, one thread",
      byHand.value,
      byHand.seconds,
      TIMES_FASTER.byHand,
    ),
    row(
      `The same as a written model, which fits on ${fitting.toLocaleString("en-GB")} hedged paths`,
      metricOf(written.value, "privateValue") as Estimate,
      written.seconds,
      TIMES_FASTER.written,
    ),
  ];
}

/** Each engine takes its coarsest grid that is near enough, going from fine to coarse. */
async function onGrid(): Promise<BenchRow> {
  const theirs = askQuantLib<{ truth: number; steps: number; points: number }>("american-put-grid.py");
  let ours: { fineness: number; value: number; seconds: number } | undefined;
  for (const fineness of [1, 0.7, 0.5, 0.35, 0.25]) {
    const { value: result, seconds } = await warmSolve(
      fixture("american-put"),
      { numerics: { fineness } },
      FIGURES,
      101,
    );
    const value = metricOf(result, "privateValue").value!;
    if (Math.abs(value - theirs.truth) > TOLERANCE) break;
    ours = { fineness, value, seconds };
  }
  ok(ours, `The default grid misses the put's value, ${theirs.truth}, by more than ${TOLERANCE}.`);
  return {
    work: `The written put on the grid, to ${TOLERANCE}, at fineness ${ours.fineness}`,
    seconds: ours.seconds,
    baseline: {
      name: `QuantLib's FdBlackScholesVanillaEngine, ${theirs.steps} steps by ${theirs.points} points`,
      seconds: theirs.seconds,
    },
    target: "no slower",
    met: ours.seconds <= theirs.seconds,
    agreement: `${ours.value.toFixed(4)} and ${theirs.value.toFixed(4)}, against ${theirs.truth.toFixed(4)} on a very fine grid`,
  };
}

export default async function americanPut(): Promise<BenchRow[]> {
  return [...(await bySimulation()), await onGrid()];
}
