import { LRUCache } from "lru-cache";
import { stringify } from "safe-stable-stringify";
import { CancelledError, type PartContext, type RunContext } from "./context";

const MEMO_BYTES = 128 * 2 ** 20;

function approximateBytes(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength + 16;
  if (typeof value !== "object" || value === null) return 8;
  const parts = value instanceof Map ? [...value.values()] : Object.values(value);
  return parts.reduce((sum: number, part) => sum + approximateBytes(part), 32);
}

export function createMemo(): PartContext["memo"] {
  const cache = new LRUCache<string, object>({
    maxSize: MEMO_BYTES,
    sizeCalculation: (value, key) => approximateBytes(value) + 2 * key.length,
  });
  return <Value extends object>(key: unknown, compute: () => Value): Value => {
    const text = stringify(key)!;
    const known = cache.get(text) as Value | undefined;
    if (known) return known;
    const value = compute();
    cache.set(text, value);
    return value;
  };
}

export interface LocalContextOptions {
  isCancelled?: () => boolean;
  onProgress?: (fraction: number, stage: string | undefined) => void;
  memo?: PartContext["memo"];
  skipMethodError?: boolean;
}

/** A context that does everything on the calling thread. Reuse it, and runs share its memo. */
export function createLocalContext(options: LocalContextOptions = {}): RunContext {
  const { isCancelled = () => false, onProgress, memo = createMemo(), skipMethodError } = options;
  const context: RunContext = {
    isCancelled,
    memo,
    skipMethodError,
    throwIfCancelled() {
      if (isCancelled()) throw new CancelledError();
    },
    progress(fraction, stage) {
      context.throwIfCancelled();
      onProgress?.(fraction, stage);
    },
    async spread(part, inputs, onPartsDone) {
      const outputs = [];
      for (const input of inputs) {
        context.throwIfCancelled();
        outputs.push(await part.run(input, context));
        onPartsDone?.(outputs.length);
      }
      return outputs;
    },
  };
  return context;
}
