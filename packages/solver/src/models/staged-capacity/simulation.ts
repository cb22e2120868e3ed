import { type Sampling, samplePaths } from "@hedgerow/stochastic/lsm";
import type { PathSet } from "@hedgerow/stochastic/processes";
import { mean, variance } from "@hedgerow/stochastic/statistics";
import type { RunContext } from "../../contract";
import type { Project } from "./project";
import { fitStrategies, type Strategy } from "./strategy";
import { type Design, type Designs, type PathOutcomes, Tally } from "./tally";

/** With fewer paths, the control variate's slope is too rough to help. */
const FEWEST_PATHS_TO_CONTROL = 200;
const PATHS_BETWEEN_CHECKS = 1024;

/** The first year from `from` in which this path builds. */
function buildingYear(
  builds: Strategy["startsAt"],
  paths: PathSet,
  path: number,
  from: number,
): number | null {
  for (let year = from; year < paths.length; year++) if (builds(year, paths[year]![path]!)) return year;
  return null;
}

/** Takes out of each value the part that its path's luck explains. The luck has a known mean of zero. */
function withoutLuck(values: number[], luck: number[]): number[] {
  const spread = variance(luck);
  if (values.length < FEWEST_PATHS_TO_CONTROL || Math.sqrt(spread) < 1e-9) return values;
  const [meanValue, meanLuck] = [mean(values), mean(luck)];
  const products = values.reduce(
    (sum, value, path) => sum + (value - meanValue) * (luck[path]! - meanLuck),
    0,
  );
  const slope = products / ((values.length - 1) * spread);
  return values.map((value, path) => value - slope * luck[path]!);
}

function followStrategy(project: Project, strategy: Strategy, paths: PathSet, context: RunContext): Design {
  const { profit, horizon, paths: count } = project.values;
  const tally = new Tally(project);
  const byPath: PathOutcomes = { value: [], capacity: [], publicCost: [], firstYear: [], firstCapacity: [] };
  const luck: number[] = [];

  for (let path = 0; path < count; path++) {
    if (path % PATHS_BETWEEN_CHECKS === 0) context.throwIfCancelled();
    const firstYear = buildingYear(strategy.startsAt, paths, path, 0);
    let [value, capacity, publicCost, settledIn] = [0, 0, 0, horizon];
    if (firstYear !== null) {
      const profitability = paths[firstYear]![path]!;
      const size = strategy.sizeAt(firstYear, profitability);
      value = project.discount ** firstYear * project.firstPayoff(size, profitability);
      capacity = project.capacities[size]!;
      publicCost = tally.addFirst(firstYear, profitability, size, 1 / count);
      byPath.firstCapacity.push(capacity);

      const extension = capacity < project.values.site.capacityLimit ? strategy.extensions[size] : undefined;
      const secondYear = extension
        ? buildingYear(
            (year, level) => extension.rule.stops(year, level, project.secondPayoff(size, level)),
            paths,
            path,
            firstYear + 1,
          )
        : null;
      settledIn = extension ? (secondYear ?? horizon) : firstYear;
      if (secondYear !== null) {
        const later = paths[secondYear]![path]!;
        value += project.discount ** secondYear * project.secondPayoff(size, later);
        capacity = project.bestCapacity(later);
        publicCost += tally.addSecond(secondYear, later, size, 1 / count);
      }
    } else byPath.firstCapacity.push(null);
    byPath.value.push(value);
    byPath.capacity.push(capacity);
    byPath.publicCost.push(publicCost);
    byPath.firstYear.push(firstYear);
    // Profitability net of its drift is a martingale, so its mean at the last decision is today's.
    luck.push((paths[settledIn]![path]! * Math.exp(-profit.drift * settledIn)) / profit.start - 1);
  }
  byPath.value = withoutLuck(byPath.value, luck);
  return { value: mean(byPath.value), tally, boundary: boundaryOf(strategy, paths), byPath };
}

const PATHS_TO_TRACE_BOUNDARY = 1000;

/**
 * The level with as many paths above it as the rule builds on. A fitted rule may stray in the tails,
 * so the lowest level at which it builds would mislead.
 */
function boundaryOf({ startsAt }: Strategy, paths: PathSet): (number | null)[] {
  return paths.map((states, year) => {
    const levels = states.slice(0, PATHS_TO_TRACE_BOUNDARY).sort();
    const waiting = levels.filter((level) => !startsAt(year, level)).length;
    return waiting === 0 || waiting === levels.length ? null : (levels[waiting - 1]! + levels[waiting]!) / 2;
  });
}

/** The paper's section 5, with the fitted rules valued on fresh paths. */
export function solveBySimulation(project: Project, context: RunContext): Designs {
  context.progress(0, "Drawing paths");
  const { profit, horizon, paths, seed } = project.values;
  const sampling: Sampling = {
    process: { kind: "gbm", ...profit },
    stepLength: 1,
    lastDate: horizon,
    paths,
    seed,
  };
  const { fitting, valuing } = context.memo(["staged-capacity", profit, horizon, paths, seed], () => ({
    fitting: samplePaths(sampling, "fitting"),
    valuing: samplePaths(sampling, "valuing"),
  }));
  const { oneStage, twoStage } = fitStrategies(project, sampling, fitting, context);
  context.progress(0.9, "Valuing on fresh paths");
  return {
    oneStage: followStrategy(project, oneStage, valuing, context),
    twoStage: followStrategy(project, twoStage, valuing, context),
  };
}
