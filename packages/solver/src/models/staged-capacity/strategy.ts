import {
  type Basis,
  type Curve,
  fitStoppingRule,
  type Hedge,
  piecewiseLinearBasis,
  polynomialBasis,
  prepareHedge,
  type Sampling,
  type StoppingRule,
} from "@hedgerow/stochastic/lsm";
import type { PathSet } from "@hedgerow/stochastic/processes";
import type { RunContext } from "../../contract";
import type { Values } from "./parameters";
import type { Project, SecondPayoffs } from "./project";

const BASES: Record<Values["basis"], Basis> = {
  "piecewise-linear": piecewiseLinearBasis(8),
  quadratic: polynomialBasis(2),
  cubic: polynomialBasis(3),
  quintic: polynomialBasis(5),
};

const LEVELS_TO_COMPARE_ALL_SIZES = 128;

/** The option to extend a first stage of one size. */
interface Extension {
  rule: StoppingRule;
  /** By year, the fitted value of holding it. */
  worth: Curve[];
}

/** A design's decisions, as functions of the year and today's profitability alone. */
export interface Strategy {
  startsAt(year: number, profitability: number): boolean;
  sizeAt(year: number, profitability: number): number;
  /** By size. A site built in one go has none. */
  extensions: Extension[];
}

interface Fitting {
  paths: PathSet;
  basis: Basis;
  hedge: Hedge;
  secondPayoffs: SecondPayoffs;
}

function fitExtension(
  project: Project,
  { paths, basis, hedge, secondPayoffs }: Fitting,
  size: number,
): Extension {
  const worth: Curve[] = [];
  const rule = fitStoppingRule(
    { discount: project.discount, payoffs: (year, _, into) => secondPayoffs(size, year, into) },
    paths,
    basis,
    (year, earnedLater) => {
      worth[year] = hedge(year, earnedLater);
    },
  );
  return { rule, worth };
}

/**
 * Finds the best size at any profitability. It compares all sizes on a ladder of levels that spans
 * the paths, and between two rungs only the sizes from one rung's best to the other's.
 */
function sizeChooser(
  sizes: number,
  levels: Float64Array,
  payoffOf: (size: number, profitability: number) => number,
): (profitability: number) => number {
  const bestAmong = (smallest: number, largest: number, profitability: number): number => {
    let best = smallest;
    let most = Number.NEGATIVE_INFINITY;
    for (let size = smallest; size <= largest; size++) {
      const payoff = payoffOf(size, profitability);
      if (payoff <= most) continue;
      best = size;
      most = payoff;
    }
    return best;
  };
  const lowest = levels.reduce((least, level) => Math.min(least, level));
  const highest = levels.reduce((most, level) => Math.max(most, level));
  const spacing = Math.log(highest / lowest) / (LEVELS_TO_COMPARE_ALL_SIZES - 1);
  const ladder = Int32Array.from({ length: LEVELS_TO_COMPARE_ALL_SIZES }, (_, rung) =>
    bestAmong(0, sizes - 1, lowest * Math.exp(spacing * rung)),
  );
  return (profitability) => {
    if (profitability === lowest) return ladder[0]!;
    const rung = Math.floor(Math.log(profitability / lowest) / spacing);
    if (!(rung >= 0 && rung < ladder.length - 1)) return bestAmong(0, sizes - 1, profitability);
    const below = ladder[rung]!;
    const above = ladder[rung + 1]!;
    return below === above ? below : bestAmong(Math.min(below, above), Math.max(below, above), profitability);
  };
}

/** The size is chosen on the extension's fitted worth. A path's own future would be hindsight. */
function fitFirstStage(
  project: Project,
  { paths, basis, hedge }: Fitting,
  extensions: Extension[],
  context: RunContext,
): Strategy {
  const payoffOf = (year: number, size: number, profitability: number): number =>
    project.firstPayoff(size, profitability) +
    (extensions.length && Math.max(0, extensions[size]!.worth[year]!.at(profitability)));
  const choosers = paths.map((levels, year) =>
    sizeChooser(project.capacities.length, levels, (size, profitability) =>
      payoffOf(year, size, profitability),
    ),
  );
  const sizeAt = (year: number, profitability: number): number => choosers[year]!(profitability);
  const payoff = (year: number, profitability: number): number =>
    payoffOf(year, sizeAt(year, profitability), profitability);
  const payoffs = (year: number, levels: Float64Array, into: Float64Array): void => {
    for (let path = 0; path < levels.length; path++) into[path] = payoff(year, levels[path]!);
  };
  const rule = fitStoppingRule({ discount: project.discount, payoffs }, paths, basis, (year, earnedLater) => {
    context.throwIfCancelled();
    hedge(year, earnedLater);
  });
  return { startsAt: (year, level) => rule.stops(year, level, payoff(year, level)), sizeAt, extensions };
}

export function fitStrategies(
  project: Project,
  sampling: Sampling,
  paths: PathSet,
  context: RunContext,
): { oneStage: Strategy; twoStage: Strategy } {
  const basis = BASES[project.values.basis];
  const fitting = {
    paths,
    basis,
    hedge: prepareHedge(sampling, paths, basis),
    secondPayoffs: project.secondPayoffsAt(paths),
  };
  const extensions = Array.from(project.capacities, (_, size) => {
    context.progress((0.8 * size) / project.capacities.length, "Fitting the second stage");
    return fitExtension(project, fitting, size);
  });
  context.progress(0.8, "Fitting the first stage");
  return {
    oneStage: fitFirstStage(project, fitting, [], context),
    twoStage: fitFirstStage(project, fitting, extensions, context),
  };
}
