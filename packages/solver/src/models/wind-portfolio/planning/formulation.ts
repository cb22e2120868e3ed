import { Programme, type Term, type Variable } from "../../../programme";
import { allInBank, type Decision, SLACK } from "./plan";
import { ancestorsOf, isLeaf, type Problem, type ScenarioNode, type ShortfallLimit } from "./problem";
import { bankBeatsFarm, extremeWealth, isMoreAlwaysBetter } from "./reductions";

/** Utilities are of the order of 0.01, and the differences that matter near the solver's tolerances. */
export const SCALE = 1000;

export interface Leaf {
  node: ScenarioNode;
  /** The return on current wealth. */
  gain: Variable;
}

/** The constraints of problem (5) and the linear part of its objective. The squares are left to the solver. */
export interface Formulation {
  programme: Programme;
  leaves: Leaf[];
  decisionsFrom(columns: ArrayLike<number>): Decision[];
}

/** A linear expression with a constant. */
interface Sum {
  terms: Term[];
  constant: number;
}

const negated = (terms: Term[]): Term[] => terms.map(([coefficient, variable]) => [-coefficient, variable]);

/** (5h) to (5j), with the smallest big M that `extremeWealth` proves. */
function limitShortfall(
  programme: Programme,
  problem: Problem,
  { floors, probability }: ShortfallLimit,
  wealthAt: (node: ScenarioNode) => Sum,
): void {
  const shortAtDepth: Term[][] = floors.map(() => []);
  for (const node of problem.nodes.slice(1)) {
    const floor = floors[node.depth]!;
    const deepestFall = floor - extremeWealth(problem, node, Math.min);
    if (deepestFall <= 0) continue;
    const { terms, constant } = wealthAt(node);
    if (node.probability <= probability + SLACK) {
      const isShort = programme.variable({ upper: 1, integer: true });
      terms.push([deepestFall, isShort]);
      shortAtDepth[node.depth]!.push([node.probability, isShort]);
    }
    programme.constrain(terms, { atLeast: floor - constant });
  }
  for (const terms of shortAtDepth) if (terms.length > 0) programme.constrain(terms, { atMost: probability });
}

/** Trading is free, so holdings stand in for the paper's purchases and sales. */
export function formulate(problem: Problem, limit: ShortfallLimit | null, reduce: boolean): Formulation {
  const { nodes, farmCosts, cap, instruments } = problem;
  const programme = new Programme("maximise");
  const dropsBeatenFarms = reduce && !limit && isMoreAlwaysBetter(problem);
  const holdings = nodes.map((node) =>
    isLeaf(node) ? [] : Array.from({ length: instruments }, () => programme.variable()),
  );
  const purchases = nodes.map((node) =>
    (isLeaf(node) ? [] : farmCosts).map((_, country) =>
      dropsBeatenFarms && bankBeatsFarm(problem, node, country)
        ? null
        : programme.variable({ upper: cap, integer: true }),
    ),
  );
  const farmTerms = (at: ScenarioNode[], coefficient: (slot: number) => number): Term[] =>
    at
      .flatMap(({ index }) => purchases[index]!)
      .flatMap((variable, slot): Term[] => (variable === null ? [] : [[coefficient(slot), variable]]));

  const liquidAt = (node: ScenarioNode): Sum => {
    if (!node.parent) return { terms: [], constant: problem.liquid };
    const grown = holdings[node.parent.index]!.map(
      (held, instrument): Term => [node.returns[instrument]!, held],
    );
    const paid = farmTerms(ancestorsOf(node), (slot) => node.farms.cash[slot]!);
    return { terms: [...grown, ...paid], constant: node.farms.heldCash };
  };
  const wealthAt = (node: ScenarioNode): Sum => {
    const { terms, constant } = liquidAt(node);
    const valued = farmTerms(ancestorsOf(node), (slot) => node.farms.value[slot]!);
    return { terms: [...terms, ...valued], constant: constant + node.farms.heldValue };
  };

  const leaves: Leaf[] = [];
  for (const node of nodes) {
    if (isLeaf(node)) {
      const gain = programme.variable({ lower: -Infinity, objective: SCALE * node.probability });
      const { terms, constant } = wealthAt(node);
      programme.constrain([[1, gain], ...negated(terms)], { equals: constant - 1 });
      leaves.push({ node, gain });
      continue;
    }
    const { terms, constant } = liquidAt(node);
    const held = holdings[node.index]!.map((variable): Term => [1, variable]);
    const spent = farmTerms([node], (country) => farmCosts[country]!);
    programme.constrain([...held, ...spent, ...negated(terms)], { equals: constant });
    if (!problem.capIsTotal || node.depth < problem.depth - 1) continue;
    const bought = farmTerms([...ancestorsOf(node), node], () => 1);
    if (bought.length > 1) programme.constrain(bought, { atMost: cap });
  }
  if (limit) limitShortfall(programme, problem, limit, wealthAt);

  const decisionsFrom = (columns: ArrayLike<number>): Decision[] =>
    nodes.map(({ index }) => {
      const amounts = holdings[index]!.map((variable) => Math.max(columns[variable]!, 0));
      const invested = amounts.reduce((sum, amount) => sum + amount, 0);
      return {
        farms: purchases[index]!.map((variable) =>
          variable === null ? 0 : Math.abs(Math.round(columns[variable]!)),
        ),
        weights: invested > 0 ? amounts.map((amount) => amount / invested) : allInBank(instruments),
      };
    });
  return { programme, leaves, decisionsFrom };
}
