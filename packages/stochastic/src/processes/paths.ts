import { createStream } from "../random";
import { logCovariance, logStep, type Process } from "./process";

/** Equally likely paths, as `[date][path]`. Date 0 is the start. */
export type PathSet = Float64Array[];

export interface Simulation<Name extends string> {
  seed: number;
  paths: number;
  steps: number;
  /** In the processes' unit of time. 1 unless given. */
  stepLength?: number;
  /** A process's name picks its random streams. */
  processes: Record<Name, Process>;
  /** Of the Brownian motions, in the order of `processes`. They are independent unless it is given. */
  correlation?: number[][];
}

const ROUNDING = 1e-12;

/** Cholesky's factor. Unlike a library's, it takes singular matrices: no volatility, or a correlation of 1. */
export function lowerFactor(covariance: number[][]): number[][] {
  const factor: number[][] = covariance.map(() => []);
  for (const [row, entries] of factor.entries()) {
    for (let column = 0; column <= row; column++) {
      const above = factor[column]!;
      let rest = covariance[row]![column]!;
      for (let inner = 0; inner < column; inner++) rest -= entries[inner]! * above[inner]!;
      const pivot = column === row ? Math.sqrt(Math.max(rest, 0)) : above[column]!;
      if (pivot === 0 && Math.abs(rest) > ROUNDING)
        throw new RangeError("The correlation matrix is not positive semi-definite.");
      entries.push(pivot === 0 ? 0 : rest / pivot);
    }
  }
  return factor;
}

/** Steps by the exact transition law, so the length of a step causes no error. */
export function simulatePaths<Name extends string>(simulation: Simulation<Name>): Record<Name, PathSet> {
  const { seed, paths, steps, stepLength = 1, correlation } = simulation;
  const named = Object.entries<Process>(simulation.processes);
  const factor = lowerFactor(
    named.map(([, first], row) =>
      named.map(
        ([, second], column) =>
          (row === column ? 1 : (correlation?.[row]?.[column] ?? 0)) *
          logCovariance(first, second, stepLength),
      ),
    ),
  );
  const runs = named.map(([name, process], index) => ({
    name,
    ...logStep(process, stepLength),
    logStart: Math.log(process.start),
    loadings: factor[index]!,
    draws: new Float64Array(steps),
    values: Array.from({ length: steps + 1 }, () => new Float64Array(paths).fill(process.start)),
  }));
  for (let path = 0; path < paths; path++) {
    for (const { name, persistence, shift, logStart, loadings, draws, values } of runs) {
      const stream = createStream(seed, name, path);
      let log = logStart;
      for (let step = 0; step < steps; step++) {
        draws[step] = stream.normal();
        log = persistence * log + shift;
        for (let source = 0; source < loadings.length; source++)
          log += loadings[source]! * runs[source]!.draws[step]!;
        values[step + 1]![path] = Math.exp(log);
      }
    }
  }
  return Object.fromEntries(runs.map(({ name, values }) => [name, values])) as Record<Name, PathSet>;
}
