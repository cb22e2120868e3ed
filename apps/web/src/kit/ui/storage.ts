/** The browser's storage, which may be full, forbidden or hold anything. */
export function readStored<Value>(key: string): Value | undefined {
  try {
    return JSON.parse(localStorage.getItem(`hedgerow:${key}`) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** The keys in the browser's storage that begin with `prefix`. */
export function storedKeys(prefix: string): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(`hedgerow:${prefix}`));
    return keys.map((key) => key.slice("hedgerow:".length)).sort();
  } catch {
    return [];
  }
}

/** Undefined removes the entry. Returns whether it worked. */
export function writeStored(key: string, value: unknown): boolean {
  try {
    if (value === undefined) localStorage.removeItem(`hedgerow:${key}`);
    else localStorage.setItem(`hedgerow:${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
