import { createLocalContext, metricOf, resolveParameters, solve } from "../../packages/solver/src/contract";
import { windPortfolio } from "../../packages/solver/src/models/wind-portfolio";
import { Valuer } from "../../packages/solver/src/models/wind-portfolio/market/farm";
import { Market } from "../../packages/solver/src/models/wind-portfolio/market/market";
import { parameters } from "../../packages/solver/src/models/wind-portfolio/parameters";
import type { Situation } from "../../packages/solver/src/models/wind-portfolio/planning/farm-tree";
import { makePlan } from "../../packages/solver/src/models/wind-portfolio/planning/planner";
import { simulatePath } from "../../packages/solver/src/models/wind-portfolio/simulation";
import { type Benchmark, timed } from "../row";

const GAP = 1e-6;
const ROUNDING = 1e-8;
/** The first path that builds farms. Path 0 meets a cut at once, which makes all its plans easy. */
const PATH = 1;
const given = { lookAhead: 3, months: 60, solver: { gap: GAP } };

function valuerFor(method: string): Valuer {
  const values = resolveParameters(windPortfolio, given, [{ path: "solver.method", value: method }]);
  return new Valuer(new Market(parameters.parse(values)));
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
  ];
};

export default benchmark;
