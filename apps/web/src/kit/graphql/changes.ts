import type { graphql } from "./graphql";

export type ChangeKind = ReturnType<typeof graphql.scalar<"ChangeKind">>;

export interface Change {
  kind: ChangeKind;
  subjectId?: string | null;
}

const listeners = new Set<(change: Change) => void>();

export function announce(change: Change): void {
  for (const listener of listeners) listener(change);
}

/** Returns what ends the listening. */
export function onChange(listener: (change: Change) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
