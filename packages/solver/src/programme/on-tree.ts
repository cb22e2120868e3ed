import { type Bounds, Programme, type Term, type Variable, type VariableOptions } from "./programme";

export interface StageNode<Data> {
  /** The parent's position in the list, which comes before this node's. */
  parent: number | null;
  /** Unconditional. */
  probability: number;
  data: Data;
}

/** Adds to one node. Objective coefficients get the node's probability, and names its position. */
export interface NodeScope {
  variable(options?: VariableOptions): Variable;
  constrain(terms: Iterable<Term>, bounds: Bounds, name?: string): void;
}

export interface TreeProblem<Data, Decisions> {
  sense: Programme["sense"];
  nodes: readonly StageNode<Data>[];
  /** States one node's decisions. It sees only its past, so no decision can anticipate the future. */
  stage(scope: NodeScope, data: Data, parent: Decisions | undefined): Decisions;
}

export interface TreeProgramme<Decisions> {
  programme: Programme;
  /** By node. */
  decisions: Decisions[];
  rootVariables: Variable[];
}

/** The deterministic equivalent: one programme over all nodes, whose objective is the expectation. */
export function buildOnTree<Data, Decisions>(
  problem: TreeProblem<Data, Decisions>,
): TreeProgramme<Decisions> {
  const programme = new Programme(problem.sense);
  const decisions: Decisions[] = [];
  const rootVariables: Variable[] = [];
  for (const [index, { parent, probability, data }] of problem.nodes.entries()) {
    if (parent !== null && parent >= index) throw new RangeError(`Node ${index} comes before its parent.`);
    const scope: NodeScope = {
      variable({ name, objective = 0, ...rest } = {}) {
        const variable = programme.variable({
          ...rest,
          name: name && `${name}_n${index}`,
          objective: probability * objective,
        });
        if (parent === null) rootVariables.push(variable);
        return variable;
      },
      constrain: (terms, bounds, name) => programme.constrain(terms, bounds, name && `${name}_n${index}`),
    };
    decisions.push(problem.stage(scope, data, parent === null ? undefined : decisions[parent]));
  }
  return { programme, decisions, rootVariables };
}
