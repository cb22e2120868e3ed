import { levelDeviation, valueAtDeviation } from "@hedgerow/stochastic/processes";
import { normalQuantile, quantile } from "@hedgerow/stochastic/statistics";
import type { Series } from "../../contract";
import type { Ledger } from "../ledger";
import { NO_CHANCE } from "../metrics";
import { FLOW, type Problem } from "../problem/problem";
import { FAN, KEYS } from "./keys";

/** A series before it is worded. */
export type Points = Pick<Series, "key" | "x" | "y" | "time">;

const YEARLY = { step: "year", first: 0 } as const;
/** With fewer years than this, a point a year would show too little. */
const FEW_YEARS = 5;

/** Steps that stand for the whole time, at most `most` of them and the last: whole years where that serves. */
export function stepsToShow({ steps, stepsPerYear }: Problem, most: number): number[] {
  const unit = steps >= FEW_YEARS * stepsPerYear && Number.isInteger(stepsPerYear) ? stepsPerYear : 1;
  const stride = unit * Math.max(1, Math.ceil(steps / unit / most));
  return [...Array.from({ length: Math.ceil(steps / stride) }, (_, index) => index * stride), steps];
}

const MOST_POINTS = 200;

/** Totals by the year in which their steps fall. */
function byYear({ steps, stepsPerYear }: Problem, key: string, amounts: Float64Array): Points {
  const yearOf = (step: number): number => Math.floor(step / stepsPerYear + 1e-9);
  const totals = new Map<number, number>();
  for (let step = 0; step <= steps; step++)
    totals.set(yearOf(step), (totals.get(yearOf(step)) ?? 0) + amounts[step]!);
  const y = [...totals.values()];
  const rounding = 1e-12 * y.reduce((most, amount) => Math.max(most, Math.abs(amount)), 0);
  return {
    key,
    x: [...totals.keys()],
    y: y.map((amount) => (Math.abs(amount) < rounding ? 0 : amount)),
    time: YEARLY,
  };
}

/** Without `outcomes`, it leaves out their percentiles and the processes' fans. */
export function pointsOf(problem: Problem, ledger: Ledger, outcomes?: Float64Array): Points[] {
  const { definition, diffusions, stepsPerYear, steps } = problem;
  const shown = stepsToShow(problem, MOST_POINTS);
  const overTime = (key: string, valueAt: (step: number) => number | null, at = shown): Points => {
    const x = at.map((step) => step / stepsPerYear);
    return { key, x, y: at.map(valueAt), ...(x.every((year, index) => year === index) && { time: YEARLY }) };
  };
  const planned = definition.plans.flatMap((plan) => [
    ...plan.activities.map(({ name }) => ({ key: KEYS.activity(name), isLevel: true })),
    ...plan.rules.map(({ name }) => ({ key: KEYS.shadowPrice(plan.name, name), isLevel: false })),
  ]);
  const ofLedger = [
    byYear(problem, KEYS.uptake, ledger.flows[FLOW.uptake]!),
    byYear(problem, KEYS.support, ledger.flows[FLOW.support]!),
    ...definition.tallies.map(({ name }, index) =>
      byYear(problem, KEYS.tally(name), ledger.flows[FLOW.firstTally + index]!),
    ),
    ...definition.states.map(({ name }, index) =>
      overTime(KEYS.share(name), (step) => Math.max(0, Math.min(1, ledger.shares[index]![step]!))),
    ),
    ...planned.map(({ key, isLevel }, index) => {
      const { sum, chance } = ledger.planning[index]!;
      const valueAt = (step: number): number | null =>
        isLevel ? Math.max(0, sum[step]!) : chance[step]! > NO_CHANCE ? sum[step]! / chance[step]! : null;
      // No state runs in the last step, so a plan has figures there only if a move or `final` uses it.
      return overTime(key, valueAt, chance[steps]! > 0 ? shown : shown.slice(0, -1));
    }),
  ];
  if (!outcomes) return ofLedger;
  const ascending = outcomes.toSorted();
  const shares = Array.from({ length: 99 }, (_, index) => (index + 1) / 100);
  return [
    ...ofLedger,
    ...definition.processes.flatMap(({ name }, index) =>
      FAN.map((percent) => {
        const [diffusion, score] = [diffusions[index]!, normalQuantile(percent / 100)];
        return overTime(KEYS.fan(name, percent), (step) => {
          const value = valueAtDeviation(
            diffusion,
            step / stepsPerYear,
            score * levelDeviation(diffusion, step / stepsPerYear),
          );
          return Number.isFinite(value) ? value : null;
        });
      }),
    ),
    {
      key: KEYS.outcome,
      x: shares,
      y: shares.map((share) => (ascending.length > 0 ? quantile(ascending, share) : null)),
    },
  ];
}
