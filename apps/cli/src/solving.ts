import {
  createLocalContext,
  createMemo,
  type JsonObject,
  type Model,
  type ModelResult,
  refuseTooMuchWork,
  solve,
} from "@hedgerow/solver";
import type { SolveOptions, SolverPool } from "@hedgerow/solver/pool";
import { type SupplySlice, type SupplySums, solveSupply } from "@hedgerow/solver/population";
import { certain } from "./certain";
import { withProgress } from "./output/progress";

/** In estimated seconds. Less work than this is done before threads would have started and warmed up. */
const WORTH_THREADS = 1;

export interface Solver {
  threads: number;
  solve(values: JsonObject, options?: SolveOptions): Promise<ModelResult>;
  evaluate(values: JsonObject, options?: SolveOptions): ReturnType<SolverPool["evaluate"]>;
  solveSupply(values: JsonObject, slice: SupplySlice): Promise<SupplySums>;
}

export async function withPool<Value>(
  threads: number | undefined,
  work: (pool: SolverPool) => Promise<Value>,
): Promise<Value> {
  const { SolverPool } = await import("@hedgerow/solver/pool");
  const pool = new SolverPool({ threads });
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

/** Gives `work` a solver on this thread where its estimated `seconds` are few, and otherwise a pool. */
export function withSolver<Value>(
  model: Model,
  { seconds, threads }: { seconds: number; threads: number | undefined },
  work: (solver: Solver) => Promise<Value>,
): Promise<Value> {
  if (seconds < WORTH_THREADS) {
    const memo = createMemo();
    const here: Solver["solve"] = (values, options) =>
      solve(model, values, createLocalContext({ ...options, memo }));
    return work({
      threads: 1,
      solve: here,
      evaluate: here,
      solveSupply: (values, slice) => solveSupply(model, values, slice, createLocalContext({ memo })),
    });
  }
  return withPool(threads, (pool) =>
    work({
      threads: pool.threads,
      solve: (values, options) => pool.solve(model, values, options),
      evaluate: (values, options) => pool.evaluate(model, values, options),
      solveSupply: (values, slice) => pool.solveSupply(model, values, slice),
    }),
  );
}

/** Solves sets of resolved parameters side by side, with progress on standard error. */
export function solveEach(
  model: Model,
  sets: readonly JsonObject[],
  threads?: number,
): Promise<ModelResult[]> {
  for (const values of sets) refuseTooMuchWork(model, values);
  const seconds = sets.reduce((sum, values) => sum + model.estimateWork(values), 0);
  return withSolver(model, { seconds, threads }, (solver) =>
    withProgress(async (report) => {
      const results: ModelResult[] = [];
      const done = sets.map(() => 0);
      const waiting = sets.entries();
      const lane = async (): Promise<void> => {
        for (const [index, values] of waiting) {
          const onProgress: SolveOptions["onProgress"] = (fraction, stage) => {
            done[index] = fraction;
            const all = done.reduce((sum, part) => sum + part) / sets.length;
            report(all, sets.length > 1 ? `Solving ${sets.length} designs` : stage);
          };
          onProgress(0, undefined);
          results[index] = await solver.solve(values, { onProgress });
          done[index] = 1;
        }
      };
      await Promise.all(Array.from({ length: solver.threads }, lane));
      return results;
    }),
  );
}

export async function solveWithProgress(
  model: Model,
  values: JsonObject,
  threads?: number,
): Promise<ModelResult> {
  return certain((await solveEach(model, [values], threads))[0]);
}
