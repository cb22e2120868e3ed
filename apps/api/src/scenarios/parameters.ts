import type { Inputs } from "@hedgerow/core/models";
import { scenarioLine, scenariosById } from "@hedgerow/core/scenarios";
import type { Context } from "../context";

export async function loadLatestParameters(context: Context, id: string): Promise<Inputs> {
  return context.load(scenarioLine.latest, await context.load(scenariosById, id));
}
