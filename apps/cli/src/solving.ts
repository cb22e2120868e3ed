import { type JsonObject, type Model, type ModelResult, refuseTooMuchWork } from "@hedgerow/solver";
import { SolverPool } from "@hedgerow/solver/pool";
import { withProgress } from "./output/progress";

export async function withPool<Value>(
  threads: number | undefined,
  work: (pool: SolverPool) => Promise<Value>,
): Promise<Value> {
  const pool = new SolverPool({ threads });
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

/** Solves resolved parameters in threads, with progress on standard error. */
export function solveWithProgress(model: Model, values: JsonObject, threads?: number): Promise<ModelResult> {
  refuseTooMuchWork(model, values);
  return withPool(threads, (pool) =>
    withProgress((onProgress) => pool.solve(model.id, values, { onProgress })),
  );
}
