import type { Diagnostics } from "../../contract";
import { formatNumber, formatQuantity } from "../../parameters";
import { measureGrid } from "./grid";
import { stagingGainOf } from "./metrics";
import { CAPACITY, MONEY } from "./parameters";
import type { PerpetualOption } from "./perpetual";
import { lifetimeFactor, type Project } from "./project";
import { chanceOf, type Designs, meanFirstCapacity, meanYear, type Tally, total } from "./tally";

/** Shares nearer than this to 0 or 1 would be printed as if they were. */
const UNSEEN = 0.0005;
const FEW_PATHS = 1000;

function chanceInWords(chance: number): string {
  if (chance > 1 - UNSEEN) return "almost surely";
  return `with a chance of ${chance < UNSEEN ? "under 0.05 %" : formatQuantity(chance, "fraction")}`;
}

function startInWords(project: Project, tally: Tally): string {
  const capacity = formatQuantity(meanFirstCapacity(project, tally)!, CAPACITY);
  if (tally.firstYear[0]! > 0) return `builds ${capacity} at once`;
  const year = formatNumber(meanYear(tally.firstYear)!);
  return `waits, then builds ${chanceInWords(chanceOf(tally.firstYear))}, on average ${capacity} in year ${year}`;
}

function gainInWords(designs: Designs): string {
  const gain = stagingGainOf(designs);
  if (gain === null) return "and nothing if it had to be built in one go";
  if (Math.abs(gain) < UNSEEN) return "the same as if it had to be built in one go";
  const share = formatQuantity(Math.abs(gain), "fraction");
  return `${share} ${gain > 0 ? "more" : "less"} than if it had to be built in one go`;
}

export function answerOf(project: Project, designs: Designs): string {
  const { value, tally, byPath } = designs.twoStage;
  if (chanceOf(tally.firstYear) === 0) {
    const futures = byPath ? "any simulated future" : "any future worth counting";
    return `Nothing is built: the site does not cover its costs by year ${project.values.horizon} in ${futures}.`;
  }
  const extending = chanceOf(tally.secondYear);
  const extension =
    extending === 0
      ? "It is never extended."
      : `A second stage follows ${chanceInWords(extending)}, for an expected total of ` +
        `${formatQuantity(total(tally.capacityAdded), CAPACITY)}.`;
  const publicCost = total(tally.discountedSupport);
  const support = publicCost > 0 ? ` Support costs the state ${formatQuantity(publicCost, MONEY)}.` : "";
  return (
    `The developer ${startInWords(project, tally)}. ${extension} ` +
    `The site is worth ${formatQuantity(value, MONEY)}, ${gainInWords(designs)}.${support}`
  );
}

type Warning = Diagnostics["warnings"][number];

const warnIf = (applies: boolean, path: string, message: string): Warning[] =>
  applies ? [{ path, message }] : [];

function inputWarnings(project: Project, { twoStage: { tally } }: Designs): Warning[] {
  const { policy, cost, profit, discountRate } = project.values;
  const building = chanceOf(tally.firstYear);
  return [
    ...warnIf(
      policy.capitalGrantShare > 0 && cost.perUnit === 0,
      "policy.capitalGrantShare",
      "The capital grant cannot act, because capacity costs nothing.",
    ),
    ...Object.entries(policy).flatMap(([lever, amount]) =>
      warnIf(
        amount > 0 && building === 0,
        `policy.${lever}`,
        "This support is never paid, because nothing is built.",
      ),
    ),
    ...warnIf(
      Math.min(project.firstFixed, project.secondFixed) < 0,
      "policy.fixedCostGrant",
      "The grant per stage exceeds a stage's fixed cost, so even a token stage collects a profit." +
        (project.firstFixed < 0 ? " The closed form with no deadline does not hold then." : ""),
    ),
    ...warnIf(
      discountRate <= profit.drift,
      "discountRate",
      "Profitability grows at least as fast as the discount rate. With no deadline the developer " +
        "would wait for ever, so the closed form has no answer.",
    ),
    ...warnIf(
      project.capacities.length > 1 && tally.firstSize[0]! > building / 2,
      "site.capacityStep",
      "The first stage is mostly the smallest on offer. A finer capacity step may be worth more.",
    ),
  ];
}

/** The gravest doubt about a simulation, if there is one. */
function simulationWarnings(
  { values: { method, profit, horizon, paths } }: Project,
  designs: Designs,
): Warning[] {
  if (method !== "lsm" || profit.volatility === 0 || horizon === 0) return [];
  return [
    ...warnIf(
      paths < FEW_PATHS,
      "paths",
      `Rules fitted on fewer than ${formatNumber(FEW_PATHS)} paths can fall well short of the best.`,
    ),
    ...warnIf(
      profit.volatility ** 2 * horizon > Math.log(paths) / 2,
      "method",
      "At this volatility and horizon, much of the value lies in futures too rare to simulate. Use the lattice.",
    ),
    ...warnIf(
      (stagingGainOf(designs) ?? 0) <= -UNSEEN,
      "method",
      "The right to extend cannot lower the value: the loss shown is simulation error. Use the lattice.",
    ),
    ...warnIf(
      (meanYear(designs.twoStage.tally.firstYear) ?? 0) > 0,
      "method",
      "The first stage's timing and size rest on fitted rules, so they are less certain than their " +
        "standard errors say. The lattice gives them exactly.",
    ),
  ].slice(0, 1);
}

export function diagnose(
  project: Project,
  designs: Designs,
  perpetual: PerpetualOption | undefined,
): Diagnostics {
  const { values, capacities } = project;
  const simulated = values.method === "lsm";
  return {
    method: simulated
      ? `Least-squares Monte Carlo with a ${values.basis} basis, valued on fresh paths.`
      : "Backward induction on a lattice of log profitability.",
    facts: [
      simulated
        ? { key: "paths", label: "Paths to fit, and again to value", value: values.paths, unit: "paths" }
        : { key: "nodes", label: "Lattice nodes", value: measureGrid(values).nodes, unit: "" },
      { key: "sizes", label: "Sizes of the first stage", value: capacities.length, unit: "" },
      {
        key: "gamma",
        label: "Lifetime profit factor γ, before the premium",
        value: lifetimeFactor(values),
        unit: "",
      },
      ...(perpetual && Number.isFinite(perpetual.beta)
        ? [{ key: "beta", label: "Option exponent β", value: perpetual.beta, unit: "" }]
        : []),
    ],
    warnings: [...inputWarnings(project, designs), ...simulationWarnings(project, designs)],
  };
}
