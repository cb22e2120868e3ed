import { branchCount, treeDepth } from "./check";
import { type Branches, branchesOf } from "./market/branches";
import { cutsAtStart, Valuer } from "./market/farm";
import { Market } from "./market/market";
import { farmsOnOffer, type WindValues } from "./parameters";

// Seconds for one plan on a tree of so many nodes, fitted to runs on one core.
const quadraticSeconds = (nodes: number): number => 0.003 + 1e-4 * nodes ** 1.3;
const integerSeconds = (nodes: number): number => 0.004 * nodes ** 1.4;

/** Where the spot price can reach a cut tariff, or support soon ends, its branches are not twins. */
function spotMatters({ countries, spot, months }: WindValues): boolean {
  const high = Math.max(spot.start, spot.level + spot.trend * months) + 2 * spot.volatility;
  return countries.some(
    ({ tariff, cutSize, supportMonths }) => supportMonths < months + 60 || tariff * (1 - cutSize) < high,
  );
}

/** The hard case: farms pay so well that money, not the cap, limits the purchases. */
export function runsOutOfMoney(values: WindValues): boolean {
  const { farms, countries, investor } = values;
  const isTight = countries.some(({ farmCost }) => farms.cap * farmCost > investor.wealth);
  if (!farmsOnOffer(values) || (farms.capApplies === "total" && !isTight)) return false;
  const market = new Market(values);
  const valuer = new Valuer(market);
  return countries.some(
    ({ farmCost }, country) =>
      valuer.farm(country, 0, 0, cutsAtStart(market)).value(market.calm[0]!) > 1.01 * farmCost,
  );
}

/** The limit binds in some months only, and in more the nearer the floor is. */
function shortfallSeconds(
  values: WindValues,
  branches: Branches,
  reduced: number,
  unreduced: number,
): number {
  const { shortfall, wealth } = values.investor;
  if (!shortfall) return 0;
  const hasBinaries = shortfall.probability * branchCount(branches) ** treeDepth(values) >= 1;
  return (
    0.35 *
    (shortfall.floor / wealth) ** 8 *
    (hasBinaries ? integerSeconds(unreduced) : quadraticSeconds(reduced))
  );
}

export function secondsAPath(values: WindValues): number {
  const { months, replanEvery, solver, countries } = values;
  const branches = branchesOf(values);
  const depth = treeDepth(values);
  const nodesWith = (count: number): number =>
    count === 1 ? depth + 1 : (count ** (depth + 1) - 1) / (count - 1);
  const [hasFarms, followsSpot] = [farmsOnOffer(values), spotMatters(values)];
  const shocks = branchCount(branches) / branches.assets.length;
  const keptShocks = hasFarms ? shocks / (followsSpot ? 1 : branches.spot.length) : 1;
  const reduced = nodesWith(keptShocks * branches.assets.length);
  const unreduced = nodesWith(branchCount(branches));

  const farmsValued = nodesWith(shocks) * (1 + (hasFarms ? depth * countries.length : 0));
  const valuing = farmsValued * (followsSpot || values.branching.inflation ? 1e-6 : 2e-7);
  const solving = {
    "tree-search": 4e-5 + reduced * (hasFarms ? 1 + depth : 1) * 1.3e-6,
    highs: quadraticSeconds(reduced),
    unreduced: quadraticSeconds(unreduced),
  }[solver.method];
  const branchingShare = solver.method === "tree-search" ? 0.015 : 0.12;
  const branching = runsOutOfMoney(values) ? branchingShare * integerSeconds(reduced) : 0;
  const limiting = shortfallSeconds(values, branches, reduced, unreduced);
  return Math.ceil(months / replanEvery) * (valuing + solving + branching + limiting) + 5e-6 * months;
}
