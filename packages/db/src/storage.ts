import type { Logger } from "drizzle-orm";
import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core";
import type { ConstructorOptions } from "pg-boss";

/** What both drivers return for raw SQL. */
interface RawResult extends PgQueryResultHKT {
  type: { rows: Record<string, unknown>[] };
}

/** A connection or a transaction. Inside a transaction, use only that: PGlite has one connection. */
export type Database = PgDatabase<RawResult>;

export type StorageLocation = { url: string } | { folder: string };

export interface StorageOptions {
  /** Told of a lost connection, from which the storage recovers by itself. */
  onError?: (error: Error) => void;
  /** Told of every statement that Drizzle sends. */
  queryLogger?: Logger;
  /** The room that the embedded database leaves free on its disk. */
  reserveMegabytes?: number;
  /** Told that the embedded database cannot go on. It must end the process, or PGlite would spin for ever. */
  onPanic?: (reason: string) => void;
}

export interface Disk {
  freeBytes: number;
  reserveBytes: number;
  /** Set while less than the reserve is free, in words for a user. */
  problem: string | undefined;
}

/** What only the embedded database has, since nobody else looks after its folder. */
export interface Embedded {
  folder: string;
  disk(): Disk;
  /** From now on, changes are refused while the disk is nearly full. A start must be able to write before that. */
  guardDisk(): void;
}

/** One database, embedded or on a server. Services do not know which. */
export interface Storage {
  db: Database;
  embedded?: Embedded;
  /** What pg-boss needs to keep its queues in the same database. */
  queueConnection: ConstructorOptions;
  /** Hears NOTIFY on a channel. `onGap` follows a time in which some may have been missed. */
  listen(channel: string, onMessage: (payload: string) => void, onGap: () => void): Promise<void>;
  /** Runs a task on one connection, for state that outlasts a transaction. */
  session<Value>(task: (db: Database) => Promise<Value>): Promise<Value>;
  close(): Promise<void>;
}

/** The database cannot be used, for a reason that its operator can mend. */
export class StorageError extends Error {
  override readonly name = "StorageError";
}

/** A change was refused because the disk is nearly full. The message is for users. */
export class DiskFullError extends StorageError {}
