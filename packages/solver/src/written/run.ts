import type { ModelDefinition } from "@hedgerow/language";
import type { ModelOutput, RunContext } from "../contract";
import type { JsonObject } from "../parameters";
import { solveOnGrid } from "./grid/solve";
import { methodFor } from "./method";
import { numericsOf } from "./parameters";
import { graphOf } from "./problem/build";
import { report } from "./report/report";
import { solveBySimulation } from "./simulation/solve";
import type { Valuing } from "./simulation/valuing";

export async function runWritten(
  definition: ModelDefinition,
  values: JsonObject,
  valuing: Valuing,
  context: RunContext,
): Promise<ModelOutput> {
  context.progress(0, "Finding the states");
  const graph = await graphOf(definition, values, context);
  const solution =
    methodFor(graph.problem, values) === "grid"
      ? solveOnGrid(graph, numericsOf(values), context)
      : await solveBySimulation(graph, values, valuing, context);
  return report(graph, solution, context.totalsOnly && !context.figuresOnly);
}
