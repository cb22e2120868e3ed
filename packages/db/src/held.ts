import { PgDatabase, PgDialect, type PgSession } from "drizzle-orm/pg-core";
import type { Database } from "./storage";

/** What Drizzle's session needs of either driver. */
interface Client {
  query(...statement: unknown[]): Promise<unknown>;
}

const clientOf = (db: Database): Client => Reflect.get(db._.session, "client");

const dialect = new PgDialect({ casing: "snake_case" });

interface Open {
  tx: Database;
  commit(): Promise<void>;
}

/** Begins a transaction that stays open until it is told to commit. */
function begin(db: Database, first: (tx: Database) => Promise<void>): Promise<Open> {
  return new Promise((resolve, reject) => {
    const ended: Promise<void> = db.transaction(async (tx) => {
      await first(tx);
      await new Promise<void>((finish) => {
        const commit = (): Promise<void> => {
          finish();
          return ended;
        };
        resolve({ tx, commit });
      });
      // After a statement has failed, COMMIT would roll back and not say so.
      await tx.execute("select");
    });
    ended.catch(reject);
  });
}

/**
 * Puts off the commit of the transactions begun on `db`, so that something more can be stored with them.
 * They become savepoints in one transaction, in which reads take part too. That begins with the first of
 * them, so slow work before it holds nothing, and commits by itself once it has been held for `longestMs`.
 */
export class HeldCommit {
  readonly db: Database;
  /** Whether any of the transactions has succeeded. */
  hasChanges = false;
  private open: Promise<Open> | undefined;
  private committed: Promise<void> | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly plain: Database,
    private readonly longestMs: number,
    /** Runs as the transaction begins. What it throws fails every later statement. */
    private readonly first: (tx: Database) => Promise<void>,
  ) {
    const client: Client = {
      query: (...statement) => this.inTurn((to) => clientOf(to).query(...statement)),
    };
    const session: PgSession = Object.create(plain._.session, { client: { value: client } });
    this.db = new PgDatabase(dialect, session, undefined) as Database;
    this.db.transaction = async (task, config) => {
      if (config?.accessMode === "read only" && !this.open) return plain.transaction(task, config);
      if (!this.committed) this.open ??= begin(plain, this.first);
      try {
        const value = await this.inTurn((to) => to.transaction(task));
        this.hasChanges = true;
        return value;
      } finally {
        if (!this.committed) this.timer ??= setTimeout(() => this.commit().catch(() => {}), this.longestMs);
      }
    };
  }

  get hasBegun(): boolean {
    return this.open !== undefined;
  }

  /** One at a time in the transaction, and after its commit for those that come later. */
  private inTurn<Value>(work: (db: Database) => Promise<Value>): Promise<Value> {
    const { open, committed, plain } = this;
    if (!open) return work(plain);
    if (committed) return committed.then(() => work(plain));
    const done = this.turn.then(async () => work((await open).tx));
    this.turn = done.catch(() => {});
    return done;
  }

  /** Throws if the changes could not be kept. */
  commit(): Promise<void> {
    clearTimeout(this.timer);
    this.committed ??= this.turn.then(async () => (await this.open)?.commit());
    return this.committed;
  }
}
