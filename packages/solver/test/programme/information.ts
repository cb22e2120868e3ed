import {
  buildOnTree,
  loadHighs,
  type SolveOptions,
  type StageNode,
  solveProgramme,
  solveWith,
  type TreeProblem,
} from "../../src/programme";

export interface ValuesOfInformation {
  objective: number;
  /** VSS: the loss from taking the root's decisions on mean data. Infinite if they prove infeasible. */
  stochasticSolution: number;
  /** EVPI: the gain from knowing the whole path at the root. */
  perfectInformation: number;
}

function certainPath<Data>(path: Data[]): StageNode<Data>[] {
  return path.map((data, stage) => ({ parent: stage === 0 ? null : stage - 1, probability: 1, data }));
}

/** Birge and Louveaux, chapter 4. `average` gives the mean data of the nodes of one stage. */
export async function valuesOfInformation<Data, Decisions>(
  problem: TreeProblem<Data, Decisions>,
  average: (stage: StageNode<Data>[]) => Data,
  options: SolveOptions = {},
): Promise<ValuesOfInformation> {
  const along = (path: Data[]) => buildOnTree({ ...problem, nodes: certainPath(path) });
  const paths: Data[][] = [];
  const stages: StageNode<Data>[][] = [];
  for (const node of problem.nodes) {
    const past = node.parent === null ? [] : paths[node.parent]!;
    paths.push([...past, node.data]);
    stages[past.length] ??= [];
    stages[past.length]!.push(node);
  }

  const { programme, rootVariables } = buildOnTree(problem);
  const { objective } = await solveProgramme(programme, options);

  const parents = new Set(problem.nodes.map(({ parent }) => parent));
  let withForesight = 0;
  for (const [index, { probability }] of problem.nodes.entries()) {
    if (parents.has(index)) continue;
    withForesight += probability * (await solveProgramme(along(paths[index]!).programme, options)).objective;
  }

  const onMeans = along(stages.map(average));
  const { values } = await solveProgramme(onMeans.programme, options);
  for (const [index, variable] of rootVariables.entries())
    programme.constrain([[1, variable]], { equals: values[onMeans.rootVariables[index]!]! });
  const committed = solveWith(await loadHighs(), programme, options);

  const sign = problem.sense === "maximise" ? 1 : -1;
  return {
    objective,
    stochasticSolution: "objective" in committed ? sign * (objective - committed.objective) : Infinity,
    perfectInformation: sign * (withForesight - objective),
  };
}
