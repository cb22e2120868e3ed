import { Rows } from "@hedgerow/language/evaluation";
import { Design, predictAt } from "@hedgerow/stochastic/lsm";
import { valuesAt } from "@hedgerow/stochastic/processes";
import { type Continuation, decide, type Policy } from "../decide";
import { allocate, mixRegimes } from "../grid/backward";
import type { Graph, Holding } from "../problem/graph";
import { startWalk } from "./paths";
import { Regressors } from "./regressors";

/** What a step's decisions rest on. By holding: coefficients, or the one value of a settled holding. */
export interface Fitted {
  knots: Float64Array[] | undefined;
  coefficients: (Float64Array | undefined)[];
}

/**
 * Takes from each path's value what its next shocks explain. That leaves the expectation alone and removes most
 * of the noise, here and in all earlier steps.
 */
function hedge(
  design: Design,
  values: Float64Array,
  shocks: Float32Array[],
  [surprise, slope]: Float64Array[],
): void {
  design.predict(design.fit(values), surprise!);
  for (let path = 0; path < values.length; path++) surprise![path] = values[path]! - surprise![path]!;
  for (const shock of shocks) {
    for (let path = 0; path < values.length; path++) slope![path] = surprise![path]! * shock[path]!;
    design.predict(design.fit(slope!), slope!);
    for (let path = 0; path < values.length; path++) {
      const explained = slope![path]! * shock[path]!;
      values[path]! -= explained;
      surprise![path]! -= explained;
    }
  }
}

/** Stands for a future that no choice turns on. */
const NOTHING = new Float64Array(1);

export function policyOf(graph: Graph, fitted: Fitted[]): Policy {
  const byStep: Regressors[] = [];
  let [values, predicted] = [new Float64Array(0), new Float64Array(0)];
  return (step, position, rows, deviations, choices) => {
    const { knots, coefficients } = fitted[step]!;
    if (rows.count >= values.length)
      [values, predicted] = [new Float64Array(rows.count + 1), new Float64Array(rows.count + 1)];
    let columns: ReturnType<Regressors["at"]> | undefined;
    const continuation: Continuation = ({ index, settled }) => {
      const own = coefficients[index];
      if (settled || !own) return own ?? NOTHING;
      byStep[step] ??= new Regressors(graph, step, knots);
      columns ??= byStep[step].at(rows, deviations);
      return predictAt(rows.count, ...columns, own, predicted);
    };
    decide(graph, step, position, rows, continuation, values, choices);
  };
}

/**
 * Longstaff and Schwartz (2001), for every position on every path: regressions decide, and what the path then
 * really earns is carried back. Regimes are weighed by their exact chances.
 */
export function fitRule(graph: Graph, paths: number, seed: number, pulse: (done: number) => void): Fitted[] {
  const { layers, problem } = graph;
  const { law, steps } = problem;
  const walk = startWalk(graph, "fitting", { paths, seed, block: 0 });
  const history = layers.map((_, step) => {
    pulse(0);
    const deviations = walk.deviations.map((row) => new Float32Array(row));
    if (step < steps) walk.advance();
    return { deviations, shocks: walk.shocks.map((row) => new Float32Array(row)) };
  });
  const [rows, still] = [new Rows(), new Rows().moveTo([], 1)];
  const scratch = allocate([paths, paths]);
  const choices = new Int32Array(paths);
  const fitted: Fitted[] = [];
  let later: Float64Array[] = [];

  for (let step = steps; step >= 0; step--) {
    const { positions, holdings } = layers[step]!;
    const { deviations: stored, shocks } = history.pop()!;
    const deviations = stored.map((row) => new Float64Array(row));
    rows.moveTo(valuesAt(law, step, deviations, paths), paths);
    const judged = new Set<Holding>(
      positions.flatMap(({ options }) => (options.length > 1 ? options.map(({ holding }) => holding) : [])),
    );
    const regressors = new Regressors(graph, step);
    const design = holdings.every(({ settled }) => settled)
      ? undefined
      : new Design(paths, ...regressors.at(rows, deviations));
    const earned = allocate(holdings.map(({ settled }) => (settled ? 1 : paths)));
    const expected = [...earned];
    const coefficients = holdings.map((holding) => {
      const own = earned[holding.index]!;
      mixRegimes(holding, later, own, 0);
      if (holding.settled) return own.slice();
      pulse(steps - step);
      hedge(design!, own, shocks, scratch);
      if (!judged.has(holding)) return undefined;
      const found = design!.fit(own);
      expected[holding.index] = design!.predict(found, new Float64Array(paths));
      return found;
    });
    fitted[step] = { knots: regressors.knots?.map(({ places }) => places), coefficients };

    later = allocate(positions.map(({ flat }) => (flat ? 1 : paths)));
    for (const position of positions) {
      const [points, values] = [position.flat ? still : rows, later[position.index]!];
      points.tidy();
      decide(graph, step, position, points, ({ index }) => expected[index]!, values, choices);
      for (const [choice, { holding }] of position.options.entries()) {
        const [real, guessed] = [earned[holding.index]!, expected[holding.index]!];
        if (real === guessed) continue;
        for (let path = 0; path < paths; path++)
          if (choices[path] === choice) values[path]! += real[path]! - guessed[path]!;
      }
    }
  }
  return fitted;
}
