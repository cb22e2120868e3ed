import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { Piscina } from "piscina";
import { CancelledError, type Model, type ModelResult } from "../contract";
import { formatExact, type Issue, type JsonObject, LimitError } from "../parameters";
import type { ChunkSums, SupplySlice, SupplySums } from "../population";
import {
  createSharedCell,
  type HelpTask,
  type IndexedOutput,
  type ModelReference,
  type RunMessage,
  type RunTask,
  type Settled,
  toFailure,
  unwrap,
} from "./protocol";

export interface PoolOptions {
  /** One a core unless given. */
  threads?: number;
  /** Starts this many threads at once, so that the first run does not wait for one. */
  warmThreads?: number;
  /** A module whose default export is `serveModels(...)`. It serves the built-in models unless given. */
  worker?: URL;
  /** The JavaScript heap of one thread, and as much again for the typed arrays of a run. */
  memoryMegabytes?: number;
}

export interface SolveOptions {
  signal?: AbortSignal;
  onProgress?: (fraction: number, stage: string | undefined) => void;
  /** Counted from when a thread takes the run up. */
  timeLimitSeconds?: number;
  /** Leave out the second solve that a method's error would take. */
  skipMethodError?: boolean;
}

/** How long a stopped run may take to notice, before its thread is ended. */
const GRACE_MS = 2000;
/** The time limit is counted in ticks, so that the time for which a machine sleeps counts as one. */
const TICK_MS = 250;
const LONGEST_TICK_MS = 2000;

// The build writes the worker beside the bundle that holds this file.
const builtInWorker = new URL(
  import.meta.url.endsWith(".ts") ? "worker.ts" : "solver-worker.js",
  import.meta.url,
);

function referenceTo(model: Model | string): ModelReference {
  if (typeof model === "string") return model;
  return model.written ? { text: model.written.text } : model.id;
}

/** Solves models in worker threads, so that the calling thread stays free. */
export class SolverPool {
  readonly threads: number;
  private readonly memoryMegabytes: number;
  private readonly piscina: Piscina<RunTask | HelpTask, Settled<unknown>>;

  constructor(options: PoolOptions = {}) {
    const { worker = builtInWorker, warmThreads = 0 } = options;
    this.threads = options.threads ?? availableParallelism();
    this.memoryMegabytes = options.memoryMegabytes ?? 2048;
    this.piscina = new Piscina({
      filename: (worker.href.endsWith(".ts") ? new URL("typescript-worker.mjs", import.meta.url) : worker)
        .href,
      workerData: { module: worker.href },
      minThreads: Math.min(warmThreads, this.threads),
      maxThreads: this.threads,
      idleTimeout: 600_000,
      resourceLimits: { maxOldGenerationSizeMb: this.memoryMegabytes },
    });
    // A thread that dies rejects the task that it held. An idle one is simply replaced.
    this.piscina.on("error", () => {});
  }

  /** `values` must be resolved. Rejects with a CancelledError once `signal` aborts. */
  solve(model: Model | string, values: JsonObject, options: SolveOptions = {}): Promise<ModelResult> {
    return this.run({ model: referenceTo(model), values }, options);
  }

  /** For a study's points. Taking in whole results would keep the calling thread busy, and the solvers waiting. */
  evaluate(
    model: Model | string,
    values: JsonObject,
    options: SolveOptions = {},
  ): Promise<Pick<ModelResult, "metrics" | "outcomes" | "samples">> {
    return this.run({ model: referenceTo(model), values, figuresOnly: true }, options);
  }

  /** One point of a supply curve. */
  solveSupply(
    model: Model | string,
    values: JsonObject,
    slice: SupplySlice,
    options: SolveOptions = {},
  ): Promise<SupplySums> {
    return this.run({ model: referenceTo(model), values, slice }, options);
  }

  /** Finding the investors who are equal would keep the calling thread busy. */
  countChunks(model: Model | string, values: JsonObject, options: SolveOptions = {}): Promise<number> {
    return this.run({ model: referenceTo(model), values, chunk: "count" }, options);
  }

  /** One of the `countChunks` chunks of a run with a population. */
  solveChunk(
    model: Model | string,
    values: JsonObject,
    chunk: number,
    options: SolveOptions = {},
  ): Promise<ChunkSums> {
    return this.run({ model: referenceTo(model), values, chunk }, options);
  }

  /** From all of a run's chunks in their order, the result that `solve` gives. */
  addChunks(
    model: Model | string,
    values: JsonObject,
    sums: ChunkSums[],
    options: SolveOptions = {},
  ): Promise<ModelResult> {
    return this.run({ model: referenceTo(model), values, sums }, options);
  }

  /** The text of one of the model's `files`. */
  async writeFile(...request: Parameters<SolverPool["writeBytes"]>): Promise<string> {
    return new TextDecoder().decode(await this.writeBytes(...request));
  }

  /** The same in UTF-8. */
  writeBytes(
    model: Model | string,
    file: string,
    values: JsonObject,
    options: SolveOptions = {},
  ): Promise<Uint8Array> {
    return this.run({ model: referenceTo(model), values, file }, options);
  }

  /** The errors of a written model's text, as `checkModelText` finds them. */
  check(text: string, options: SolveOptions = {}): Promise<Issue[]> {
    return this.run({ model: { text }, values: {}, check: true }, options);
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }

  private async run<Value>(
    job: Pick<RunTask, "model" | "values" | "file" | "figuresOnly" | "check" | "chunk" | "sums" | "slice">,
    options: SolveOptions,
  ): Promise<Value> {
    const { signal, onProgress, timeLimitSeconds, skipMethodError } = options;
    if (signal?.aborted) throw new CancelledError();
    const { port1: messages, port2: port } = new MessageChannel();
    const cancelled = createSharedCell();
    const force = new AbortController();
    setMaxListeners(0, force.signal);
    let timeLimit: NodeJS.Timeout | undefined;
    let started = false;
    let stopReason: Error | undefined;

    const stop = (reason?: Error): void => {
      stopReason ??= reason;
      Atomics.store(cancelled, 0, 1);
      setTimeout(() => force.abort(), started ? GRACE_MS : 0).unref();
    };
    const cancel = (): void => stop(new CancelledError());
    signal?.addEventListener("abort", cancel);

    let takeFile: (bytes: Uint8Array) => void;
    const written = new Promise<Uint8Array>((resolve) => {
      takeFile = resolve;
    });

    messages.on("message", (message: RunMessage) => {
      if (message.type === "file") return takeFile(message.bytes);
      if (message.type === "progress") {
        // The limit on the heap does not see typed arrays, which could take the whole process down.
        if (message.arrayBytes > this.memoryMegabytes * 2 ** 20) stop(this.tooLarge());
        return onProgress?.(message.fraction, message.stage);
      }
      if (message.type === "spread") {
        const { batch, replies } = message;
        return this.lendThreads({ kind: "help", model: job.model, batch, cancelled }, replies, force.signal);
      }
      started = true;
      if (timeLimitSeconds === undefined) return;
      const tooLong = new LimitError(
        "the time of a run",
        `it was stopped after ${formatExact(timeLimitSeconds)} s.`,
      );
      let [spent, last] = [0, performance.now()];
      timeLimit = setInterval(() => {
        spent += Math.min(performance.now() - last, LONGEST_TICK_MS);
        last = performance.now();
        if (spent >= timeLimitSeconds * 1000 && !stopReason) stop(tooLong);
      }, TICK_MS);
    });

    try {
      const task: RunTask = { kind: "run", ...job, skipMethodError, port, cancelled };
      const value = unwrap(await this.piscina.run(task, { transferList: [port], signal: force.signal }));
      return (job.file === undefined ? value : await written) as Value;
    } catch (error) {
      // Threads that still help a failed run must stop too.
      stop();
      throw stopReason ?? this.explain(error);
    } finally {
      clearInterval(timeLimit);
      signal?.removeEventListener("abort", cancel);
      messages.close();
    }
  }

  private lendThreads(task: HelpTask, replies: MessagePort, signal: AbortSignal): void {
    const { next, inputs } = task.batch;
    const lend = async (): Promise<void> => {
      while (Atomics.load(next, 0) < inputs.length) {
        const reply = (await this.piscina
          .run(task, { signal })
          .catch((error) => ({ failure: toFailure(this.explain(error)) }))) as Settled<IndexedOutput[]>;
        replies.postMessage(reply);
        if ("failure" in reply) return;
      }
    };
    for (let thread = 1; thread < Math.min(this.threads, inputs.length); thread++) void lend();
  }

  private tooLarge(): LimitError {
    return new LimitError(
      "the memory of a run",
      `it needed more than ${formatExact(this.memoryMegabytes)} MB.`,
    );
  }

  private explain(error: unknown): unknown {
    return (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY" ? this.tooLarge() : error;
  }
}
