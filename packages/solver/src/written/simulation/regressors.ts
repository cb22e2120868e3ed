import { type Rows, USES, usesOf, type Value } from "@hedgerow/language/evaluation";
import { type Hatted, Knots, knotsFor } from "@hedgerow/stochastic/lsm";
import { levelDeviation } from "@hedgerow/stochastic/processes";
import type { Graph } from "../problem/graph";
import { FLOW } from "../problem/problem";

/** Knots for each variable, by the number of processes. */
const KNOTS = [0, 20, 9, 7, 6, 6, 6];
const PATHS_A_KNOT = 150;
const MOST_PAYOFFS = 2;
const PAYOFF_KNOTS = 10;

/** What moves and states pay in this step or soon. With several processes, decisions mostly turn on these. */
function payoffsFrom({ layers }: Graph, step: number): Value[] {
  const payoffs = new Set<Value>();
  for (const { positions } of [...layers.slice(step, step + 2), layers.at(-1)!]) {
    const options = positions.flatMap((position) => position.options);
    for (const flows of [
      ...options.map((option) => option.flows),
      ...options.map(({ holding }) => holding.flows),
    ]) {
      const income = flows?.operands[FLOW.income] ?? 0;
      if (usesOf(income) & USES.process) payoffs.add(income);
      if (payoffs.size === MOST_PAYOFFS) return [...payoffs];
    }
  }
  return [...payoffs];
}

/**
 * The functions on which one step's values are regressed: a broken line in each process and in the payoffs,
 * each lognormal price itself, and products of pairs.
 */
export class Regressors {
  private readonly payoffs: Value[];
  knots: Knots[] | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly step: number,
    places?: Float64Array[],
  ) {
    this.knots = places?.map((own) => new Knots(own));
    this.payoffs = graph.problem.random.length > 1 ? payoffsFrom(graph, step) : [];
  }

  /** Unless they are known, the first points that it is given place the knots. */
  at(rows: Rows, deviations: readonly Float64Array[]): [whole: Float64Array[], hatted: Hatted[]] {
    const { count } = rows;
    const { diffusions, stepLength } = this.graph.problem.law;
    const payoffs = this.payoffs.map((payoff) =>
      rows
        .of(payoff)
        .slice(0, count)
        .map((value) => (Number.isFinite(value) ? value : 0)),
    );
    const variables = [...deviations, ...payoffs];
    this.knots ??= variables.map((states, index) => {
      const most = index < deviations.length ? KNOTS[deviations.length]! : PAYOFF_KNOTS;
      return new Knots(
        knotsFor(states, count, Math.max(2, Math.min(most, Math.floor(count / PATHS_A_KNOT)))),
      );
    });
    const whole = diffusions.flatMap((diffusion, index) =>
      // Over a small spread the broken line is as good, and the two could hardly be told apart.
      diffusion.logarithmic && levelDeviation(diffusion, this.step * stepLength) > 0.3
        ? [rows.inputs[index]!]
        : [],
    );
    for (const [index, first] of deviations.entries()) {
      for (const second of deviations.slice(0, index)) {
        const product = new Float64Array(count);
        for (let point = 0; point < count; point++) product[point] = first[point]! * second[point]!;
        whole.push(product);
      }
    }
    return [whole, variables.map((states, index) => ({ states, knots: this.knots![index]! }))];
  }
}
