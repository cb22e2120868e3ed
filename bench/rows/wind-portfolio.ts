import { createLocalContext, metricOf, resolveParameters, solve } from "../../packages/solver/src/contract";
import { windPortfolio } from "../../packages/solver/src/models/wind-portfolio";
import { Valuer } from "../../packages/solver/src/models/wind-portfolio/market/farm";
import { Market } from "../../packages/solver/src/models/wind-portfolio/market/market";
import { parameters } from "../../packages/solver/src/models/wind-portfolio/parameters";
import type { Situation } from "../../packages/solver/src/models/wind-portfolio/planning/farm-tree";
import { makePlan } from "../../packages/solver/src/models/wind-portfolio/planning/planner";
import { simulatePath } from "../../packages/solver/src/models/wind-portfolio/simulation";
import type { JsonObject } from "../../packages/solver/src/parameters";
import { type Benchmark, type BenchRow, timed } from "../row";

const GAP = 1e-6;
const ROUNDING = 1e-8;
/** The first path that builds farms. Path 0 meets a cut at once, which makes all its plans easy. */
const PATH = 1;
const given = { lookAhead: 3, months: 60, solver: { gap: GAP } };

function valuerFor(method: string): Valuer {
  const values = resolveParameters(windPortfolio, given, [{ path: "solver.method", value: method }]);
  return new Valuer(new Market(parameters.parse(values)));
}

const TIGHT = [
  { path: "countries.0.tariff", value: 92 },
  { path: "farms.capApplies", value: "per-step" },
];
const TIGHT_PATHS = 20;
const MOST_SECONDS_A_TIGHT_PATH = 2;

async function tightBudget(): Promise<BenchRow[]> {
  const valuesFor = (more: JsonObject): JsonObject =>
    resolveParameters(windPortfolio, { ...given, ...more }, TIGHT);
  const many = await timed(() => solve(windPortfolio, valuesFor({ paths: TIGHT_PATHS })));
  const worstGap = metricOf(many.value, "worstGap").value!;

  const valuerBy = (method: string): Valuer =>
    new Valuer(new Market(parameters.parse(valuesFor({ solver: { gap: GAP, method } }))));
  const plans: { situation: Situation; objective: number; bound: number }[] = [];
  const ours = await timed(() =>
    simulatePath(valuerBy("tree-search"), PATH, createLocalContext(), async (valuer, situation, context) => {
      const planned = await makePlan(valuer, situation, context);
      plans.push({
        situation: structuredClone(situation),
        objective: planned!.plan.objective,
        bound: planned!.bound,
      });
      return planned;
    }),
  );
  const onHighs = valuerBy("highs");
  const theirs = await timed(async () => {
    let unproven = 0;
    for (const { situation, objective, bound } of plans) {
      const other = (await makePlan(onHighs, situation, createLocalContext()))!;
      if (other.plan.objective > bound + ROUNDING || objective > other.bound + ROUNDING)
        throw new Error(`A tight wind plan's range, ${objective} to ${bound}, misses that of HiGHS.`);
      if (other.bound - other.plan.objective > GAP) unproven++;
    }
    return unproven;
  });
  const unproven = plans.filter(({ objective, bound }) => bound - objective > GAP).length;
  const work = "Wind at a tariff of 92, a cap for each step, look-ahead 3";
  const target = `${MOST_SECONDS_A_TIGHT_PATH} s a path, all proven`;
  return [
    {
      work: `${work}: one path alone`,
      seconds: ours.seconds,
      baseline: { name: "HiGHS on the same plans", seconds: theirs.seconds },
      target,
      met: ours.seconds <= MOST_SECONDS_A_TIGHT_PATH && unproven === 0,
      agreement: `each bounds the other's ${plans.length} plans; ${unproven} unproven, and ${theirs.value} on HiGHS`,
    },
    {
      work: `${work}: the mean of ${TIGHT_PATHS} paths in one run`,
      seconds: many.seconds / TIGHT_PATHS,
      target,
      met: many.seconds <= TIGHT_PATHS * MOST_SECONDS_A_TIGHT_PATH && worstGap <= GAP,
      agreement: `worst proven gap ${worstGap.toExponential(1)}`,
    },
  ];
}

const benchmark: Benchmark = async () => {
  const context = createLocalContext();
  const hundred = await timed(() =>
    solve(windPortfolio, resolveParameters(windPortfolio, { ...given, paths: 100 })),
  );
  const worstGap = metricOf(hundred.value, "worstGap").value!;
  if (worstGap > GAP) throw new Error(`A wind plan was proven only to ${worstGap}.`);

  const plans: { situation: Situation; objective: number; bound: number }[] = [];
  const plain = await timed(() =>
    simulatePath(valuerFor("unreduced"), PATH, context, async (valuer, situation) => {
      const planned = await makePlan(valuer, situation, context);
      const { plan, bound } = planned!;
      plans.push({ situation: structuredClone(situation), objective: plan.objective, bound });
      return planned;
    }),
  );
  const fast = await timed(() => simulatePath(valuerFor("tree-search"), PATH, context), 5);

  if (fast.value.holdings.length === 0) throw new Error("The wind benchmark's path builds no farm.");

  // Plans within the gap of each other still drift apart, so both methods are compared from the same situations.
  const valuer = valuerFor("tree-search");
  let difference = 0;
  for (const { situation, objective, bound } of plans) {
    const planned = await makePlan(valuer, situation, context);
    const found = planned!.plan.objective;
    // The baseline may stop at its node limit, so what it proves is a range.
    if (found < objective - GAP || found > bound + ROUNDING)
      throw new Error(
        `A wind plan's objective, ${found}, is outside the baseline's ${objective} to ${bound}.`,
      );
    difference = Math.max(difference, Math.abs(found - objective));
  }
  const unproven = plans.filter(({ objective, bound }) => bound - objective > GAP).length;
  const drift = Math.abs(fast.value.wealth.at(-1)! / plain.value.wealth.at(-1)! - 1);

  return [
    {
      work: "Wind, look-ahead 3, 60 months, gap 1e-6: one path",
      seconds: fast.seconds,
      baseline: { name: "outer approximation on the unreduced tree", seconds: plain.seconds },
      target: "30 times faster",
      met: plain.seconds >= 30 * fast.seconds,
      agreement: `all ${plans.length} objectives within ${difference.toExponential(1)} (the baseline left ${unproven} unproven); terminal wealth within ${(100 * drift).toPrecision(2)} %`,
    },
    {
      work: "Wind, look-ahead 3, 60 months, gap 1e-6: 100 paths on one thread",
      seconds: hundred.seconds,
      target: "about a minute",
      met: hundred.seconds <= 60,
      agreement: `worst proven gap ${worstGap.toExponential(1)}`,
    },
    ...(await tightBudget()),
  ];
};

export default benchmark;
