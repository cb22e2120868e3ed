import { type Batch, type Core, unauthenticated } from "@hedgerow/core";
import type { UserCaller } from "@hedgerow/core/access";
import DataLoader from "dataloader";

/** What every resolver of one request shares. */
export class Context {
  private readonly loaders = new Map<unknown, Map<string, unknown>>();

  constructor(
    readonly core: Core,
    /** Undefined for a stranger. */
    readonly user: UserCaller | undefined,
    /** Aborts when the client goes away. */
    readonly signal: AbortSignal,
  ) {}

  /** Refuses a stranger. */
  get caller(): UserCaller {
    if (!this.user) throw unauthenticated();
    return this.user;
  }

  /**
   * Gathers the keys that sibling fields ask for into one statement. Nothing is cached,
   * so the later fields of a mutation, and each event of a subscription, read afresh.
   */
  load<Key, Value>(batch: Batch<Key, Value>, key: Key): Promise<Value>;
  load<Key, Value, Options>(batch: Batch<Key, Value, Options>, key: Key, options: Options): Promise<Value>;
  load<Key, Value, Options>(batch: Batch<Key, Value, Options>, key: Key, options?: Options): Promise<Value> {
    const byOptions = this.loaders.get(batch) ?? new Map<string, unknown>();
    this.loaders.set(batch, byOptions);
    const name = JSON.stringify(options ?? null);
    if (!byOptions.has(name)) {
      const loadAll = (keys: readonly Key[]): Promise<Value[]> => batch(this.core, keys, options as Options);
      byOptions.set(name, new DataLoader(loadAll, { cache: false }));
    }
    return (byOptions.get(name) as DataLoader<Key, Value>).load(key);
  }

  /** For a reference that may be null. */
  loadOptional<Value>(batch: Batch<string, Value>, id: string | null | undefined): Promise<Value> | null {
    return id ? this.load(batch, id) : null;
  }
}
