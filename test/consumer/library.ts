// What another program writes. It is compiled and run against the installed package, not the workspace.
import {
  compileModel,
  InputError,
  type Metric,
  type Model,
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
export function uptakes(id: string): Promise<Metric[]> {
  return uptakesOf(pickModel(models, id));
}

async function uptakesOf(model: Model): Promise<Metric[]> {
  const parameters = resolveParameters(model);
  const pool = new SolverPool({ threads: 1 });
  const results = [
    await solve(model, parameters),
    await pool.solve(model.written ? model : model.id, parameters),
  ];
  await pool.close();
  return results.map((result) => metricOf(result, "uptake"));
}

/** The same for a written model, whose text travels to the pool's thread. */
export function writtenUptakes(text: string): Promise<Metric[]> {
  return uptakesOf(compileModel(text));
}

export function refusesUnknownModel(): boolean {
  try {
    // @ts-expect-error If the types were lost, this mistake would pass.
    return pickModel(models, "unknown").noSuchField;
  } catch (error) {
    return error instanceof InputError;
  }
}
