/** One line of the benchmark table. Each file in `rows/` default-exports a `Benchmark`. */
export interface BenchRow {
  work: string;
  seconds: number;
  baseline?: { name: string; seconds: number };
  /** In words: "50 times faster". */
  target: string;
  met: boolean;
  /** How closely the two answers agreed. A benchmark throws if they do not. */
  agreement?: string;
}

export type Benchmark = () => Promise<BenchRow[]>;

export interface Timed<Value> {
  value: Value;
  seconds: number;
}

/** The median wall-clock time of `repeats` calls, with the value of that call. */
export async function timed<Value>(work: () => Value | Promise<Value>, repeats = 1): Promise<Timed<Value>> {
  const calls: Timed<Value>[] = [];
  for (let call = 0; call < repeats; call++) {
    const start = performance.now();
    const value = await work();
    calls.push({ value, seconds: (performance.now() - start) / 1000 });
  }
  return calls.sort((a, b) => a.seconds - b.seconds)[Math.floor(repeats / 2)]!;
}
