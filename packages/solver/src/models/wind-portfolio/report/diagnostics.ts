import type { Diagnostics } from "../../../contract";
import { formatNumber } from "../../../parameters";
import { farmsOnOffer, type SolverSettings, type WindValues } from "../parameters";
import type { PathRecord, PlanningRecord } from "../simulation";
import { farmsBuilt } from "./metrics";

type Warning = Diagnostics["warnings"][number];

const METHODS: Record<SolverSettings["method"], string> = {
  "tree-search":
    "by a tree search with a dual bound, by branch and bound where money is tight, and on HiGHS where that leaves a gap or breaks the shortfall limit",
  highs: "on HiGHS, by its quadratic relaxation and then outer approximation",
  unreduced: "on HiGHS, by outer approximation on the unreduced tree",
};

const NO_METHOD_ERROR =
  "The simulated figures have standard errors and no error of method, because there is no finer tree to measure " +
  "one against: each plan's tree holds every branch that a path can take.";

function idleLevers(values: WindValues, paths: PathRecord[]): Warning[] {
  const { countries, investor, policy, months, farms } = values;
  if (!farmsOnOffer(values)) {
    const path = countries.length === 0 ? "countries" : farms.allowed ? "farms.cap" : "farms.allowed";
    return [{ path, message: "No farm can be bought, so no tariff or cut affects the portfolio." }];
  }
  const warnings: Warning[] = [];
  const canBeCut = countries.some(
    ({ cutSize, cutMonth, cutProbability }) => cutSize > 0 && (cutMonth !== null || cutProbability > 0),
  );
  if (canBeCut && !investor.anticipatesCuts)
    warnings.push({
      path: "investor.anticipatesCuts",
      message:
        "The investor does not anticipate cuts, so their size, their chance and grandfathering change no purchase made before one comes.",
    });
  if (policy.grandfathering && !canBeCut)
    warnings.push({
      path: "policy.grandfathering",
      message: "No tariff can be cut, so grandfathering has nothing to spare.",
    });
  countries.forEach(({ name, cutMonth, supportMonths, lifeMonths }, index) => {
    if (supportMonths > lifeMonths)
      warnings.push({
        path: `countries.${index}.supportMonths`,
        message: `Farms in ${name} close after ${lifeMonths} months, so longer support pays nothing.`,
      });
    if (supportMonths === 0)
      warnings.push({
        path: `countries.${index}.tariff`,
        message: `${name} gives no months of support, so its tariff is never paid.`,
      });
    else if (cutMonth !== null && cutMonth >= months + supportMonths)
      warnings.push({
        path: `countries.${index}.cutMonth`,
        message: `The cut in ${name} comes after all support has ended.`,
      });
  });
  if (farms.capApplies === "total" && paths.every((path) => farmsBuilt(path) === farms.cap))
    warnings.push({
      path: "farms.cap",
      message: "Every path reaches the limit on farms, so a more generous policy cannot bring more.",
    });
  return warnings;
}

export function diagnose(values: WindValues, paths: PathRecord[]): Diagnostics {
  const total = (key: keyof PlanningRecord): number =>
    paths.reduce((sum, { planning }) => sum + planning[key], 0);
  const ofPlans = (key: keyof PlanningRecord): string =>
    `${formatNumber(total(key))} of ${formatNumber(total("plans"))} plans`;
  const warnings = idleLevers(values, paths);
  if (total("unproven") > 0)
    warnings.push({
      path: "solver.mostNodes",
      message: `Work on ${ofPlans("unproven")} stopped before the gap sought was proven. The worst gap is among the results.`,
    });
  if (total("loweredFloors") > 0)
    warnings.push({
      path: "investor.shortfall.floor",
      message: `For ${ofPlans("loweredFloors")} no way to meet the shortfall limit was found, so the floor was lowered to what the bank account secures.`,
    });
  if (total("pastPeak") > 0)
    warnings.push({
      path: "investor.riskAversion",
      message: `In ${ofPlans("pastPeak")} the return can pass 1 ÷ risk aversion. Quadratic utility falls from there, so the investor may turn down a gain.`,
    });
  if (total("insolvent") > 0)
    warnings.push({
      message: `On ${formatNumber(total("insolvent"))} occasions the farms' losses left too little money for a plan, so the investor only kept a bank account, overdrawn if need be.`,
    });

  const { shortfall } = values.investor;
  const shareOf = (has: (path: PathRecord) => boolean): number => paths.filter(has).length / paths.length;
  const largestTree = paths.reduce((most, { planning }) => Math.max(most, planning.mostNodes), 0);
  return {
    method: `A moving horizon. Each plan is a mixed-integer quadratic programme on a scenario tree, solved ${METHODS[values.solver.method]}. ${NO_METHOD_ERROR}`,
    facts: [
      { key: "paths", label: "Simulated paths", value: paths.length, unit: "paths" },
      { key: "plans", label: "Plans made", value: total("plans"), unit: "plans" },
      { key: "plansOnHighs", label: "Plans solved on HiGHS", value: total("onHighs"), unit: "plans" },
      { key: "largestTree", label: "Largest scenario tree", value: largestTree, unit: "nodes" },
      {
        key: "pathsWithCut",
        label: "Paths that met a cut",
        value: shareOf(({ metCut }) => metCut),
        unit: "fraction",
      },
      ...(shortfall
        ? [
            {
              key: "pathsBelowFloor",
              label: "Paths that ever fell below the floor",
              value: shareOf(({ wealth }) => wealth.some((amount) => amount < shortfall.floor * (1 - 1e-6))),
              unit: "fraction",
            },
          ]
        : []),
    ],
    warnings,
  };
}
