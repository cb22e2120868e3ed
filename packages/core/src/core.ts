import type { Database, Disk } from "@hedgerow/db";
import type { FilePool } from "@hedgerow/formats/threads";
import type { Model } from "@hedgerow/solver";
import type { SolverPool } from "@hedgerow/solver/pool";
import type { PgBoss } from "pg-boss";
import type { Logger } from "pino";
import type { Auth, AuthSettings, SingleSignOnSettings } from "./auth";
import type { EventHub } from "./events";
import type { Limits } from "./limits";
import type { Monitor } from "./monitor";

/** What the services of one process share. */
export interface Core {
  db: Database;
  models: readonly Model[];
  limits: Limits;
  /** Where users reach the server, without a closing slash. */
  publicUrl: string;
  auth: Auth;
  /** better-auth, working inside a transaction. */
  authWithin(tx: Database): Auth;
  /** Set where users can sign in through an OpenID Connect provider. */
  singleSignOn?: SingleSignOnSettings & AuthSettings;
  queue: PgBoss;
  /** Those that take queued work in this process. Closing drains them. */
  workers: { drain(seconds: number): Promise<void> }[];
  events: EventHub;
  /** Threads for runs. */
  pool: SolverPool;
  /** Threads for studies, so that a run never waits for a slow point to end. */
  studyPool: SolverPool;
  /** Threads for what a request waits on, so that it never stands behind queued work. */
  interactivePool: SolverPool;
  /** Threads that read uploads and write downloads. */
  files: FilePool;
  log: Logger;
  monitor: Monitor;
  /** The embedded database's disk. PostgreSQL's is not seen from here. */
  disk(): Disk | undefined;
  /** Keeps the embedded database tidy, backed up and clear of a full disk. Call it once the server has started. */
  startUpkeep(): void;
  close(): Promise<void>;
}
