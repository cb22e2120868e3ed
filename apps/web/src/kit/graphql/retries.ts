import { useSyncExternalStore } from "react";
import type { OperationResult } from "urql";

/** Half a minute in all, which outlasts a server's restart. */
const PAUSES_MS = [250, 500, 1000, 2000, 2000, 4000, 4000, 4000, 4000, 4000, 4000];

/** The last change that was given up on. It may have been stored, so sending it again must use the same key. */
let unanswered: { request: number; key: string } | undefined;
let retrying = 0;
const listeners = new Set<() => void>();

function countRetrying(step: number): void {
  retrying += step;
  for (const listener of listeners) listener();
}

function watchRetrying(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Whether a change of the user's is waiting for the server. */
export function useRetrying(): boolean {
  return useSyncExternalStore(
    watchRetrying,
    () => retrying > 0,
    () => false,
  );
}

/** `crypto.randomUUID` is missing on pages served by plain HTTP. */
const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

function isUnanswered({ error }: Pick<OperationResult, "error">): boolean {
  const status: number = error?.response?.status ?? 0;
  return [502, 503, 504].includes(status) || (error?.networkError !== undefined && status < 400);
}

/** Sends a change under one idempotency key until it is answered. `request` is equal for equal changes. */
export async function sendUntilAnswered<Result extends Pick<OperationResult, "error">>(
  request: number,
  send: (key: string) => Promise<Result>,
): Promise<Result> {
  const key = unanswered?.request === request ? unanswered.key : newKey();
  let result = await send(key);
  if (isUnanswered(result)) {
    countRetrying(1);
    for (const pause of PAUSES_MS) {
      await new Promise((resolve) => setTimeout(resolve, pause));
      result = await send(key);
      if (!isUnanswered(result)) break;
    }
    countRetrying(-1);
  }
  unanswered = isUnanswered(result) ? { request, key } : undefined;
  return result;
}
