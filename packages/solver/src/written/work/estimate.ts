import type { ModelDefinition } from "@hedgerow/language";
import { layLattice } from "@hedgerow/stochastic/grid";
import { LRUCache } from "lru-cache";
import { createLocalContext } from "../../contract";
import { InputError, type JsonObject } from "../../parameters";
import { namesIn } from "../formulas";
import { usualReach } from "../grid/reach";
import { methodFor } from "../method";
import { numericsOf } from "../parameters";
import { buildGraph } from "../problem/graph";
import { type Problem, poseProblem } from "../problem/problem";
import { findReach, type Reach } from "../problem/reach";
import { Situations } from "../problem/situations";
import { outcomePaths } from "../simulation/paths";
import { type Census, takeCensus } from "./census";
import { describeSize, gridCost, simulationCost } from "./cost";

/** Counting states runs on a server's main thread, so it stops after some tens of milliseconds. */
export const QUICK_BUDGET = { situations: 3000, positions: 40_000, effort: 400_000 };
const MOST_POSITIONS_TO_MERGE = 5000;

/** From situations that have not been merged. Past those counted, the steps grow as the last ones did. */
function roughCensus({ layers, positions, ways }: Reach, steps: number): Census {
  const last = layers.length - 1;
  const growth =
    last > 1 ? Math.max(0, layers[last]!.length - layers[last >> 1]!.length) / (last - (last >> 1)) : 0;
  const choice = Math.max(1, ways / positions);
  let nodes = 0;
  const counts = Array.from({ length: steps + 1 }, (_, step) => {
    // Growth with age ends when states do, which is usually well before the last step.
    const count = layers[step]?.length ?? layers[last]!.length + (growth * (step - last)) / 2;
    nodes += count * choice;
    return {
      expectations: count,
      positions: count,
      options: count * choice,
      decisions: count * Math.min(1, choice - 1),
    };
  });
  return { counts, nodes };
}

function countStates(problem: Problem): Census {
  const situations = new Situations(problem);
  const reach = findReach(situations, QUICK_BUDGET);
  return reach.complete && reach.positions <= MOST_POSITIONS_TO_MERGE
    ? takeCensus(buildGraph(situations, reach, createLocalContext()))
    : roughCensus(reach, problem.steps);
}

/** The parameters that decide which states can be reached. */
function structuralNames(definition: ModelDefinition): string[] {
  const { years, stepsPerYear, states, moves, memory, regimes, parameters } = definition;
  const names = namesIn(definition, [
    years,
    stepsPerYear,
    ...[...memory, ...states.flatMap(({ next }) => next), ...moves.flatMap(({ set }) => set)].map(
      ({ formula }) => formula,
    ),
    ...states.flatMap(({ mustMove, ends }) => [mustMove, ends?.lasts]),
    ...moves.flatMap(({ when, choose }) => [when, ...choose.flatMap(({ values }) => values)]),
  ]);
  const rates = namesIn(
    definition,
    regimes.flatMap((regime) => regime.rates.map(({ rate }) => rate)),
  );
  return parameters
    .filter(
      ({ name, kind, default: given }) =>
        names.has(name) || kind === "choice" || kind === "flag" || (rates.has(name) && given === 0),
    )
    .map(({ name }) => name);
}

/** Seconds, measured on one core. */
const TIME = { run: 0.01, plan: 0.025, pathStep: 8e-8 };
/** The checks on coarser grids, and the trials of reach under risk aversion, as shares of the first pass. */
const MORE_PASSES = { checks: 1, aversion: 1 };

export interface Estimate {
  seconds: number;
  explain(): string;
}

/** Throws a LimitError where the steps or choices alone are too many. */
export function createEstimator(definition: ModelDefinition): (values: JsonObject) => Estimate {
  let structural: string[] | undefined;
  const known = new LRUCache<string, Census & { plans: number }>({ max: 64 });
  return (values) => {
    try {
      const problem = poseProblem(definition, values);
      const { law, steps, riskAversion } = problem;
      structural ??= structuralNames(definition);
      const key = JSON.stringify([problem.random, structural.map((name) => values[name])]);
      const census = known.get(key) ?? { ...countStates(problem), plans: problem.plans.opened };
      known.set(key, census);
      const { fineness, paths } = numericsOf(values);
      const onGrid = methodFor(problem, values) === "grid";
      const cost = onGrid
        ? gridCost(census, layLattice(law, { fineness, reach: usualReach(law) }))
        : simulationCost(census, problem, paths);
      const passes = 1 + MORE_PASSES.checks + (riskAversion > 0 ? MORE_PASSES.aversion : 0);
      const solving = onGrid
        ? passes * cost.seconds + outcomePaths(steps) * steps * TIME.pathStep
        : cost.seconds;
      return {
        seconds: TIME.run + census.plans * TIME.plan + solving,
        explain: () => describeSize(problem, census, cost),
      };
    } catch (error) {
      // The run will stop at the same fault, and say what it is.
      if (error instanceof InputError) return { seconds: TIME.run, explain: () => "" };
      throw error;
    }
  };
}
