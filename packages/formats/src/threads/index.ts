import { LimitError } from "@hedgerow/solver";
import { Piscina } from "piscina";
import { canCross, type Outcome, packed, resultOf } from "./crossing";
import { type Job, perform, type Tasks } from "./tasks";

/** Two, so that one large file does not hold up the next. */
const THREADS = 2;
const MOST_FILE_MEGABYTES = 400;
/** An idle thread ends, and gives its memory back. */
const IDLE_MS = 30_000;

// The build writes the worker beside the bundle that holds this file.
const worker = new URL(
  import.meta.url.endsWith(".ts") ? "source-worker.mjs" : "file-worker.js",
  import.meta.url,
);

/** Reads and writes files in worker threads, so that the calling thread stays free. */
export class FilePool {
  private readonly piscina = new Piscina<Job, Outcome>({
    filename: worker.href,
    minThreads: 0,
    maxThreads: THREADS,
    idleTimeout: IDLE_MS,
    resourceLimits: { maxOldGenerationSizeMb: MOST_FILE_MEGABYTES },
  });

  constructor() {
    // A thread that dies rejects the task that it held.
    this.piscina.on("error", () => {});
  }

  /** Calls the function of that name, with the same result and the same errors. */
  async run<Task extends keyof Tasks>(
    task: Task,
    ...args: Parameters<Tasks[Task]>
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    const result = canCross(args) ? resultOf(await this.send({ task, args })) : await perform({ task, args });
    return result as Awaited<ReturnType<Tasks[Task]>>;
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }

  private async send({ task, args }: Job): Promise<Outcome> {
    try {
      return await this.piscina.run({ task, args: packed(args) as unknown[] });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      throw new LimitError("the memory of a file", `it needed more than ${MOST_FILE_MEGABYTES} MB.`);
    }
  }
}
