import { on } from "node:events";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import {
  createLocalContext,
  createMemo,
  type Model,
  type Part,
  type PartContext,
  pickModel,
  type RunContext,
  solve,
} from "../contract";
import { addChunks, countChunks, solveChunk, solveSupply } from "../population";
import { inBatches } from "../studies/batches";
import { checkModelText, compileModel } from "../written";
import {
  type Batch,
  createSharedCell,
  type HelpTask,
  type IndexedOutput,
  type RunMessage,
  type RunTask,
  type Settled,
  toFailure,
  unwrap,
} from "./protocol";

const PROGRESS_EVERY_MS = 50;
/** A helping thread returns to the pool this often, so that other runs get their turn. */
const HELP_SLICE_MS = 250;

const memo = createMemo();

async function computeNext(
  model: Model,
  batch: Batch,
  context: PartContext,
): Promise<IndexedOutput | undefined> {
  context.throwIfCancelled();
  const part = model.parts?.find(({ name }) => name === batch.part) as Part<unknown, unknown> | undefined;
  if (!part) throw new Error(`${model.id} does not list "${batch.part}" among its parts.`);
  const index = Atomics.add(batch.next, 0, 1);
  return index < batch.inputs.length ? [index, await part.run(batch.inputs[index], context)] : undefined;
}

async function help(model: Model, { batch, cancelled }: HelpTask): Promise<IndexedOutput[]> {
  const context = createLocalContext({ memo, isCancelled: () => Atomics.load(cancelled, 0) === 1 });
  const outputs: IndexedOutput[] = [];
  for (const end = performance.now() + HELP_SLICE_MS; performance.now() < end; ) {
    const output = await computeNext(model, batch, context);
    if (!output) break;
    outputs.push(output);
  }
  return outputs;
}

function createThreadContext(model: Model, task: RunTask): RunContext {
  const { port, cancelled, figuresOnly, skipMethodError } = task;
  // Counted for this thread alone. What earlier runs left is not this one's.
  const arrayBytesBefore = process.memoryUsage().arrayBuffers;
  let reportedAt = Number.NEGATIVE_INFINITY;
  let reportedStage: string | undefined;
  const local = createLocalContext({
    memo,
    isCancelled: () => Atomics.load(cancelled, 0) === 1,
    onProgress(fraction, stage = reportedStage) {
      if (stage === reportedStage && performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
      [reportedAt, reportedStage] = [performance.now(), stage];
      const arrayBytes = process.memoryUsage().arrayBuffers - arrayBytesBefore;
      port.postMessage({ type: "progress", fraction, stage, arrayBytes } satisfies RunMessage);
    },
  });

  // The run's own thread works through the batch too, so it finishes even if no other thread is ever free.
  async function spread<Input, Output>(
    part: Part<Input, Output>,
    inputs: readonly Input[],
    onProgress?: (done: number) => void,
  ): Promise<Output[]> {
    const batch: Batch = { part: part.name, inputs, next: createSharedCell() };
    const { port1: helped, port2: replies } = new MessageChannel();
    port.postMessage({ type: "spread", batch, replies } satisfies RunMessage, [replies]);
    const outputs = new Array<Output>(inputs.length);
    let done = 0;
    const take = (computed: IndexedOutput[]): void => {
      for (const [index, output] of computed) outputs[index] = output as Output;
      done += computed.length;
      onProgress?.(done);
    };
    try {
      for (
        let own = await computeNext(model, batch, local);
        own;
        own = await computeNext(model, batch, local)
      ) {
        take([own]);
        for (let reply = receiveMessageOnPort(helped); reply; reply = receiveMessageOnPort(helped)) {
          take(unwrap(reply.message));
        }
      }
      if (done === inputs.length) return outputs;
      for await (const [reply] of on(helped, "message")) {
        take(unwrap(reply));
        if (done === inputs.length) break;
      }
      return outputs;
    } finally {
      helped.close();
    }
  }

  return { ...local, spread, figuresOnly, skipMethodError };
}

async function run(model: Model, task: RunTask): Promise<unknown> {
  task.port.postMessage({ type: "started" } satisfies RunMessage);
  const context = createThreadContext(model, task);
  if (task.chunk === "count") return countChunks(model, task.values);
  if (task.chunk !== undefined) return solveChunk(model, task.values, task.chunk, context);
  if (task.slice) return solveSupply(model, task.values, task.slice, context);
  if (task.sums) return addChunks(model, task.values, task.sums);
  if (task.file === undefined) {
    const result = await solve(model, task.values, context);
    const { metrics, outcomes, samples } = result;
    return task.figuresOnly ? { metrics, outcomes, samples: samples && inBatches(samples) } : result;
  }
  const file = model.files?.find(({ key }) => key === task.file);
  if (!file) throw new Error(`${model.id} has no file "${task.file}".`);
  const bytes = new TextEncoder().encode(await file.write(task.values, context));
  // Handed over and not copied, which for a large file would hold up the calling thread.
  task.port.postMessage({ type: "file", bytes } satisfies RunMessage, [bytes.buffer]);
  return undefined;
}

/** What a pool's worker module exports by default. */
export function serveModels(
  models: readonly Model[],
): (task: RunTask | HelpTask) => Promise<Settled<unknown>> {
  return async (task) => {
    try {
      const reference = task.model;
      if (task.kind === "run" && task.check && typeof reference !== "string") {
        task.port.postMessage({ type: "started" } satisfies RunMessage);
        return { value: checkModelText(reference.text) };
      }
      const model =
        typeof reference === "string" ? pickModel(models, reference) : compileModel(reference.text);
      return { value: await (task.kind === "run" ? run(model, task) : help(model, task)) };
    } catch (error) {
      return { failure: toFailure(error) };
    }
  };
}
