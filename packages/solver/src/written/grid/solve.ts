import { type Lattice, type LatticeOptions, layLattice, nodesAt } from "@hedgerow/stochastic/grid";
import type { Diagnostics, MetricValue, RunContext } from "../../contract";
import { InputError } from "../../parameters";
import type { Ledger } from "../ledger";
import { type Figures, figuresOf } from "../metrics";
import type { Numerics } from "../parameters";
import type { Graph, Position } from "../problem/graph";
import { sampleOutcomes } from "../simulation/paths";
import { type Solution, wantsDetail } from "../solution";
import { takeCensus } from "../work/census";
import { gridCost, refuseTooLarge } from "../work/cost";
import { type Induction, induce } from "./backward";
import { followRules } from "./forward";
import { policyOf } from "./policy";
import { settleReach, usualReach } from "./reach";

interface Pass {
  induction: Induction;
  ledger: Ledger;
  figures: Figures;
}

/** Two coarser grids, since one may agree with the first by chance. The wide one also draws the decisions. */
const CHECKS = [
  { coarser: 1.35, wide: true },
  { coarser: 1.8, wide: false },
];
/** Where the error only halves with the spacing, it is larger than the difference between the grids. */
const SAFETY = 1.5;
/** Of a figure, for what all the grids leave out alike: the far tails, and the last digits of a threshold. */
const SHARED_ERROR = 2e-6;

function solveOn(graph: Graph, lattice: Lattice, report: (fraction: number) => void): Pass {
  const steps = graph.problem.steps + 1;
  const induction = induce(graph, lattice, (done) => report((0.6 * done) / steps));
  const ledger = followRules(induction, (done) => report(0.6 + (0.4 * done) / steps));
  const valueAt = ({ index }: Position): number => induction.startValues[index]!;
  return { induction, ledger, figures: figuresOf(graph, valueAt, ledger) };
}

/** The first steps of a usual grid hold too few prices to show where a move would be made. */
function induceWide(graph: Graph, options: LatticeOptions, context: RunContext): Induction | undefined {
  try {
    const lattice = layLattice(graph.problem.law, { ...options, wide: true });
    return induce(graph, lattice, () => context.throwIfCancelled());
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function withErrors({ figures }: Pass, others: Figures[], isExact: boolean): Record<string, MetricValue> {
  return Object.fromEntries(
    [...figures].map(([key, value]): [string, MetricValue] => {
      if (value === null || !(isExact || others.length > 0)) return [key, value];
      if (isExact) return [key, { value, methodError: 0 }];
      const distance = Math.max(...others.map((other) => Math.abs((other.get(key) ?? 0) - value)));
      return [key, { value, methodError: SAFETY * distance + SHARED_ERROR * Math.abs(value) }];
    }),
  );
}

export function solveOnGrid(graph: Graph, { fineness, seed }: Numerics, context: RunContext): Solution {
  const { law, steps } = graph.problem;
  const census = takeCensus(graph);
  const lay = (options: LatticeOptions): Lattice => {
    const lattice = layLattice(law, options);
    refuseTooLarge(graph.problem, census, gridCost(census, lattice));
    return lattice;
  };
  const isExact = graph.start.flat || lay({ fineness, reach: usualReach(law) }).axes === 0;
  const { reach, warning } = settleReach(graph, fineness, context);
  const lattice = lay({ fineness, reach });
  const checks = isExact || context.skipMethodError ? [] : CHECKS;
  const share = 1 / (1 + 0.5 * checks.length);
  const main = solveOn(graph, lattice, (fraction) =>
    context.progress(share * fraction, "Solving on the grid"),
  );

  const others = checks.flatMap(({ coarser, wide }, index) => {
    const report = (fraction: number): void =>
      context.progress(share * (1 + (index + fraction) / 2), "Checking on coarser grids");
    // A wide grid holds prices that cannot occur so early, and any other grid may meet a price that the first
    // passed by. A formula need have no value at those.
    for (const isWide of wide ? [true, false] : [false]) {
      try {
        return [
          solveOn(graph, layLattice(law, { fineness: fineness / coarser, reach, wide: isWide }), report),
        ];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return [];
  });

  const mapped = (): Induction | undefined =>
    isExact || checks.length > 0
      ? others[0]?.induction
      : induceWide(graph, { fineness: fineness / CHECKS[0]!.coarser, reach }, context);

  const points = nodesAt(lattice, steps);
  const diagnostics: Diagnostics = {
    method: isExact ? "Backward induction, which is exact here" : "Backward induction on a grid",
    facts: isExact
      ? []
      : [{ key: "gridPoints", label: "Points of the grid in the last step", value: points, unit: "" }],
    warnings: warning ? [warning] : [],
  };
  return {
    metrics: withErrors(
      main,
      others.map(({ figures }) => figures),
      isExact,
    ),
    ledger: main.ledger,
    diagnostics,
    ...(wantsDetail(context) && {
      detail: {
        policy: policyOf(mapped() ?? main.induction),
        outcomes: sampleOutcomes(graph, policyOf(main.induction), seed, context),
      },
    }),
  };
}
