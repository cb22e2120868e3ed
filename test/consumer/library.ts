// What another program writes. It is compiled and run against the installed package, not the workspace.
import {
  InputError,
  type Metric,
  metricOf,
  models,
  pickModel,
  resolveParameters,
  solve,
} from "hedgerow/solver";
import { compareDesigns } from "hedgerow/solver/comparison";
import { SolverPool } from "hedgerow/solver/pool";
import { runStudy } from "hedgerow/solver/studies";

export const analyses = { compareDesigns, runStudy };

/** A model's uptake at its defaults: on this thread, and in a pool. */
export async function uptakes(id: string): Promise<Metric[]> {
  const model = pickModel(models, id);
  const parameters = resolveParameters(model);
  const pool = new SolverPool({ threads: 1 });
  const results = [await solve(model, parameters), await pool.solve(id, parameters)];
  await pool.close();
  return results.map((result) => metricOf(result, "uptake"));
}

export function refusesUnknownModel(): boolean {
  try {
    // @ts-expect-error If the types were lost, this mistake would pass.
    return pickModel(models, "unknown").noSuchField;
  } catch (error) {
    return error instanceof InputError;
  }
}
