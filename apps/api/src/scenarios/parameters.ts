import type { JsonObject, Model } from "@hedgerow/core/models";
import { modelOf, scenariosById, scenarioVersionsByNumber } from "@hedgerow/core/scenarios";
import type { Context } from "../context";

export async function loadLatestParameters(
  context: Context,
  id: string,
): Promise<{ model: Model; parameters: JsonObject }> {
  const scenario = await context.load(scenariosById, id);
  const { parameters } = await context.load(scenarioVersionsByNumber, { id, number: scenario.latestVersion });
  return { model: modelOf(context.core, scenario), parameters };
}
