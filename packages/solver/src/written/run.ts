import type { ModelDefinition } from "@hedgerow/language";
import type { ModelOutput, RunContext } from "../contract";
import type { JsonObject } from "../parameters";
import { loadHighs } from "../programme";
import { solveOnGrid } from "./grid/solve";
import { methodFor } from "./method";
import { numericsOf } from "./parameters";
import { buildGraph } from "./problem/graph";
import { poseProblem } from "./problem/problem";
import { findReach, tooManyStates } from "./problem/reach";
import { Situations } from "./problem/situations";
import { report } from "./report/report";
import { solveBySimulation } from "./simulation/solve";

export async function runWritten(
  definition: ModelDefinition,
  values: JsonObject,
  context: RunContext,
): Promise<ModelOutput> {
  context.progress(0, "Finding the states");
  const problem = poseProblem(
    definition,
    values,
    definition.plans.length > 0 ? await loadHighs() : undefined,
  );
  const situations = new Situations(problem);
  const reach = findReach(situations);
  if (!reach.complete) throw tooManyStates(situations, reach);
  const graph = buildGraph(situations, reach, context);
  const solve = methodFor(problem, values) === "grid" ? solveOnGrid : solveBySimulation;
  return report(graph, solve(graph, numericsOf(values), context), context.totalsOnly && !context.figuresOnly);
}
