// A draft holds its values two or three times over, and a table of 10,000 rows fits the browser's storage only once.
import { readStored, writeStored } from "@/kit/ui/storage";

/** Lists of objects from this length are stored as places in one pool of their items. */
const LONG = 200;
const PAUSE_MS = 500;

interface Packed {
  pooledDraft: unknown;
  pool: object[];
}

const texts = new WeakMap<object, string>();
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;
const isLong = (value: unknown): value is object[] =>
  Array.isArray(value) && value.length >= LONG && value.every(isRecord);
const holdsLong = (value: unknown): boolean =>
  isRecord(value) && (isLong(value) || Object.values(value).some(holdsLong));

function rebuilt(value: unknown, replace: (part: Record<string, unknown> | unknown[]) => unknown): unknown {
  if (!isRecord(value)) return value;
  const inner = (part: unknown): unknown => rebuilt(part, replace);
  if (Array.isArray(value)) return replace(value) ?? value.map(inner);
  return (
    replace(value) ?? Object.fromEntries(Object.entries(value).map(([name, part]) => [name, inner(part)]))
  );
}

function pack(draft: unknown): Packed {
  const pool: object[] = [];
  const places = new Map<string, number>();
  function placeOf(item: object): number {
    const text = texts.get(item) ?? JSON.stringify(item);
    texts.set(item, text);
    if (!places.has(text)) places.set(text, pool.push(item) - 1);
    return places.get(text) ?? 0;
  }
  return {
    pool,
    pooledDraft: rebuilt(draft, (part) => (isLong(part) ? { inPool: part.map(placeOf) } : undefined)),
  };
}

function unpack({ pooledDraft, pool }: Packed): unknown {
  return rebuilt(pooledDraft, (part) =>
    "inPool" in part && Array.isArray(part.inPool) ? part.inPool.map((place) => pool[place]) : undefined,
  );
}

const waiting = new Map<string, { timer: ReturnType<typeof setTimeout>; write: () => void }>();

/** Writes the drafts that wait for a pause in the typing. */
export function flushDrafts(): void {
  for (const { write } of [...waiting.values()]) write();
}

export function readDraft<Draft>(key: string): Draft | undefined {
  const stored = readStored<Draft | Packed>(key);
  return (isRecord(stored) && "pooledDraft" in stored ? unpack(stored as unknown as Packed) : stored) as
    | Draft
    | undefined;
}

/** Undefined removes it. A large draft is written once the typing pauses. `onWritten` is told whether it worked. */
export function writeDraft(key: string, draft: unknown, onWritten: (kept: boolean) => void): void {
  clearTimeout(waiting.get(key)?.timer);
  waiting.delete(key);
  if (!holdsLong(draft)) {
    onWritten(writeStored(key, draft));
    return;
  }
  function write(): void {
    clearTimeout(waiting.get(key)?.timer);
    waiting.delete(key);
    onWritten(writeStored(key, pack(draft)));
  }
  waiting.set(key, { timer: setTimeout(write, PAUSE_MS), write });
  addEventListener("pagehide", flushDrafts);
}
