import type { MessagePort } from "node:worker_threads";
import { CancelledError } from "../contract";
import { InputError, type Issue, type JsonObject } from "../parameters";

/** One shared integer, which threads read and write without waiting for messages. */
export type SharedCell = Int32Array<SharedArrayBuffer>;

export function createSharedCell(): SharedCell {
  return new Int32Array(new SharedArrayBuffer(4));
}

/** The inputs of one `spread`. Whichever thread is free claims the next by raising `next`. */
export interface Batch {
  part: string;
  inputs: readonly unknown[];
  next: SharedCell;
}

export type IndexedOutput = [index: number, output: unknown];

export interface RunTask {
  kind: "run";
  model: string;
  values: JsonObject;
  /** Write this one of the model's files instead of solving. */
  file?: string;
  /** Send back the metrics and outcomes alone. */
  figuresOnly?: boolean;
  port: MessagePort;
  cancelled: SharedCell;
}

export interface HelpTask {
  kind: "help";
  model: string;
  batch: Batch;
  cancelled: SharedCell;
}

export type RunMessage =
  | { type: "started" }
  | { type: "progress"; fraction: number; stage: string | undefined; arrayBytes: number }
  /** Outputs that other threads compute go back through `replies`. */
  | { type: "spread"; batch: Batch; replies: MessagePort };

/** An error in a form that crosses threads, which would otherwise drop its class and its issues. */
export interface Failure {
  name: string;
  message: string;
  stack?: string;
  issues?: Issue[];
}

export type Settled<Value> = { value: Value } | { failure: Failure };

export function toFailure(thrown: unknown): Failure {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { name, message, stack } = error;
  return { name, message, stack, issues: error instanceof InputError ? error.issues : undefined };
}

export function unwrap<Value>(settled: Settled<Value>): Value {
  if ("value" in settled) return settled.value;
  const { name, message, stack, issues } = settled.failure;
  if (issues) throw new InputError(issues);
  throw name === "CancelledError" ? new CancelledError() : Object.assign(new Error(message), { stack });
}
