import type { ModelDefinition } from "@hedgerow/language";
import type { PartContext } from "../../contract";
import type { JsonObject } from "../../parameters";
import { loadHighs } from "../../programme";
import { buildGraph, type Graph } from "./graph";
import { poseProblem } from "./problem";
import { findReach, tooManyStates } from "./reach";
import { Situations } from "./situations";

export async function graphOf(
  definition: ModelDefinition,
  values: JsonObject,
  context: PartContext,
): Promise<Graph> {
  const highs = definition.plans.length > 0 ? await loadHighs() : undefined;
  const situations = new Situations(poseProblem(definition, values, highs));
  const reach = findReach(situations);
  if (!reach.complete) throw tooManyStates(situations, reach);
  return buildGraph(situations, reach, context);
}
