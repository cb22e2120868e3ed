import type { Json } from "../parameters";

export class CancelledError extends Error {
  override readonly name = "CancelledError";

  constructor() {
    super("The run was cancelled.");
  }
}

export interface PartContext {
  /** Cheap enough for an inner loop or a solver's callback. */
  isCancelled(): boolean;
  throwIfCancelled(): void;
  /**
   * Computes a value once per thread and key, while it fits in a bounded cache.
   * The key must hold all that the value depends on, and nobody may change the value.
   */
  memo<Value extends object>(key: Json, compute: () => Value): Value;
}

/** An independent piece of a run, which any thread can compute. Its input and output are cloned. */
export interface Part<Input, Output> {
  name: string;
  run(input: Input, context: PartContext): Output | Promise<Output>;
}

export interface RunContext extends PartContext {
  /** Set where an answer must be quick, as for a slider. The run then leaves out what a second solve would cost. */
  skipMethodError?: boolean;
  /** Set where only metrics, outcomes and samples will be read. The run may then leave out the rest. */
  figuresOnly?: boolean;
  /** Set for one investor of many. Beyond the figures, only warnings and the series that add up will be read. */
  totalsOnly?: boolean;
  /** Reports how much is done, from 0 to 1, and what is being done. Throws once cancelled. */
  progress(fraction: number, stage?: string): void;
  /** Computes a part, which the model must list in `parts`, for every input. Outputs keep their order. */
  spread<Input, Output>(
    part: Part<Input, Output>,
    inputs: readonly Input[],
    onProgress?: (done: number) => void,
  ): Promise<Output[]>;
}
