import type { PartContext } from "../../../contract";
import {
  buildOnTree,
  type NodeScope,
  type StageNode,
  solveProgramme,
  type Term,
  type TreeProgramme,
  toMps,
  type Variable,
} from "../../../programme";
import { cashFrom, discountFactor, type Market, type Move } from "../plot";
import type { DecisionProblem, Strategy } from "./problem";

interface Flow {
  move: Move;
  taken: Variable;
}

/** By plot: one binary for each move from each state. */
type Flows = Flow[][];

interface Moment {
  date: number;
  market: Market;
}

function plotFlows(
  problem: DecisionProblem,
  scope: NodeScope,
  { date, market }: Moment,
  plot: number,
  before?: Flow[],
): Flow[] {
  const { values, calendar } = problem;
  const discount = discountFactor(values, date + 1);
  return calendar[date]!.flatMap(({ name, moves }, state) => {
    const label = `plot${plot + 1}_${name}`;
    const leaving = moves.map((move) => {
      const objective = discount * cashFrom(values, move, values.farm.plots[plot]!, market);
      return {
        move,
        taken: scope.variable({ name: `${move.action}_${label}`, upper: 1, integer: true, objective }),
      };
    });
    const arriving = before?.filter(({ move }) => move.next === state) ?? [];
    scope.constrain(
      [...leaving.map(({ taken }): Term => [1, taken]), ...arriving.map(({ taken }): Term => [-1, taken])],
      { equals: before ? 0 : 1 },
      `flow_${label}`,
    );
    return leaving;
  });
}

/** Values next year's land by one weight for each feasible set of plots, which needs no big M. */
function valueLand(
  { values, calendar, landGains }: DecisionProblem,
  scope: NodeScope,
  date: number,
  flows: Flows,
): void {
  const discount = discountFactor(values, date + 2);
  const weights = landGains.flatMap((gain, set) =>
    gain === -Infinity
      ? []
      : [{ set, weight: scope.variable({ name: `set${set}`, objective: discount * gain }) }],
  );
  scope.constrain(
    weights.map(({ weight }): Term => [1, weight]),
    { equals: 1 },
    "one_set",
  );
  for (const [plot, own] of flows.entries()) {
    const inSets = weights.filter(({ set }) => (set >> plot) & 1);
    const standing = own.filter(({ move }) => calendar[date + 1]![move.next]!.use === "coppice");
    scope.constrain(
      [...inSets.map(({ weight }): Term => [1, weight]), ...standing.map(({ taken }): Term => [-1, taken])],
      { equals: 0 },
      `land_plot${plot + 1}`,
    );
  }
}

/** Eq. 10 as flows over plot states. Its optimum is the farm's expected net present value. */
function formulate(problem: DecisionProblem): TreeProgramme<Flows> {
  const { values, prices } = problem;
  if (!prices.tree) throw new Error("The mixed-integer programme needs a tree.");
  const positions = new Map<number | null, number>(prices.tree.map(({ id }, position) => [id, position]));
  const priceNodes = prices.years.flat();
  const nodes = prices.tree.map(
    ({ parent, year }, position): StageNode<Moment> => ({
      parent: positions.get(parent) ?? null,
      probability: priceNodes[position]!.probability,
      data: { date: year - 1, market: priceNodes[position]! },
    }),
  );
  const built = buildOnTree<Moment, Flows>({
    sense: "maximise",
    nodes,
    stage(scope, moment, parent) {
      const flows = values.farm.plots.map((_, plot) =>
        plotFlows(problem, scope, moment, plot, parent?.[plot]),
      );
      if (moment.date + 1 < values.horizon) valueLand(problem, scope, moment.date, flows);
      return flows;
    },
  });
  built.programme.offset = problem.noCoppiceNpv;
  return built;
}

const MOST_SEARCH_NODES = 10_000;

export async function solveByMilp(problem: DecisionProblem, context: PartContext): Promise<Strategy> {
  const { programme, decisions } = formulate(problem);
  const { objective, values, gap, branched } = await solveProgramme(programme, {
    context,
    mostNodes: MOST_SEARCH_NODES,
    objectiveUnit: problem.moneySize,
  });
  const moves = decisions.map((flows) =>
    flows.map((own) => own.find(({ taken }) => values[taken]! > 0.5)!.move),
  );
  const byYear = problem.prices.years.map((nodes) => moves.splice(0, nodes.length));
  return {
    gain: objective - problem.noCoppiceNpv,
    decide: (date, node) => byYear[date]![node]!,
    programme: { ...programme.size, gap, branched },
  };
}

export function writeMps(problem: DecisionProblem): string {
  return toMps(formulate(problem).programme, "coppice-farm", [
    `Hedgerow's coppice farm. The objective is the farm's expected net present value in ${problem.values.currency}.`,
    "Names end in the node's position in the tree. Solve with: cbc FILE solve",
  ]);
}
