import type { MessagePort } from "node:worker_threads";
import { CancelledError } from "../contract";
import { InputError, type Issue, type JsonObject, LimitError } from "../parameters";
import type { ChunkSums, SupplySlice } from "../population";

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

/** A written model crosses as its text, and any other as its id. */
export type ModelReference = string | { text: string };

export interface RunTask {
  kind: "run";
  model: ModelReference;
  values: JsonObject;
  /** Write this one of the model's files instead of solving. */
  file?: string;
  /** Send back the metrics and outcomes alone. */
  figuresOnly?: boolean;
  skipMethodError?: boolean;
  /** Solve this chunk of the population alone, or say how many there are. */
  chunk?: number | "count";
  /** Solve this point of a supply curve. */
  slice?: SupplySlice;
  /** Make the result from these, and solve nothing. */
  sums?: ChunkSums[];
  /** Find the errors of the model's text instead of solving. */
  check?: boolean;
  port: MessagePort;
  cancelled: SharedCell;
}

export interface HelpTask {
  kind: "help";
  model: ModelReference;
  batch: Batch;
  cancelled: SharedCell;
}

export type RunMessage =
  | { type: "started" }
  | { type: "file"; bytes: Uint8Array }
  | { type: "progress"; fraction: number; stage: string | undefined; arrayBytes: number }
  /** Outputs that other threads compute go back through `replies`. */
  | { type: "spread"; batch: Batch; replies: MessagePort };

/** An error in a form that crosses threads, which would otherwise drop its class and its issues. */
export interface Failure {
  name: string;
  message: string;
  stack?: string;
  issues?: Issue[];
  limit?: string;
}

export type Settled<Value> = { value: Value } | { failure: Failure };

export function toFailure(thrown: unknown): Failure {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { name, message, stack } = error;
  const issues = error instanceof InputError ? error.issues : undefined;
  return { name, message, stack, issues, limit: error instanceof LimitError ? error.limit : undefined };
}

export function unwrap<Value>(settled: Settled<Value>): Value {
  if ("value" in settled) return settled.value;
  const { name, message, stack, issues, limit } = settled.failure;
  if (issues) throw new InputError(issues);
  if (limit) throw Object.assign(new LimitError(limit, ""), { message });
  throw name === "CancelledError" ? new CancelledError() : Object.assign(new Error(message), { stack });
}
