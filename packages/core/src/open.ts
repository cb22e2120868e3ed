import { randomBytes } from "node:crypto";
import { EventEmitter } from "node:events";
import { openStorage, type Storage, type StorageLocation, type StorageOptions } from "@hedgerow/db";
import { FilePool } from "@hedgerow/formats/threads";
import { models as builtInModels, type Model } from "@hedgerow/solver";
import { SolverPool } from "@hedgerow/solver/pool";
import { createAuth, type SingleSignOnSettings } from "./auth";
import type { Core } from "./core";
import { openEventHub } from "./events";
import { jobKinds } from "./jobs";
import { DEFAULT_LIMITS, type Limits } from "./limits";
import { openQueue } from "./queue/queue";
import { certain } from "./rows";
import { claimSetting, readSetting } from "./settings";
import { lookAfter, type UpkeepOptions } from "./upkeep";

export interface CoreOptions extends Pick<StorageOptions, "queryLogger">, UpkeepOptions {
  location: StorageLocation;
  publicUrl: string;
  singleSignOn?: SingleSignOnSettings;
  threads?: number;
  /** Starts a solver thread at once, for a process that will take runs. */
  warm?: boolean;
  limits?: Partial<Limits>;
  /** Other models than the built-in ones, with the worker module that serves them. */
  solver?: { models: readonly Model[]; worker: URL };
  /** How long closing waits for work in hand, before that goes back to the queue. */
  drainSeconds?: number;
}

async function assemble(storage: Storage, options: CoreOptions): Promise<Core> {
  const { publicUrl, log, threads, solver, drainSeconds = 20 } = options;
  const { db, embedded } = storage;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  await claimSetting(db, "secret", randomBytes(32).toString("base64url"));
  const authSettings = { publicUrl, log, secret: certain(await readSetting(db, "secret")) };
  const events = await openEventHub(storage);
  const queue = await openQueue(storage, jobKinds, log);
  const workers: Core["workers"] = [];
  const closing = new AbortController();
  let upkeep: Promise<void> | undefined;
  const poolOptions = { threads, worker: solver?.worker, memoryMegabytes: limits.memoryOfRun };
  const pool = new SolverPool({ ...poolOptions, warmThreads: options.warm ? 1 : 0 });
  const studyPool = new SolverPool(poolOptions);
  const interactivePool = new SolverPool(poolOptions);
  const files = new FilePool();
  return {
    db,
    models: solver?.models ?? builtInModels,
    limits,
    publicUrl,
    auth: createAuth(db, authSettings),
    authWithin: (tx) => createAuth(tx, authSettings),
    singleSignOn: options.singleSignOn && { ...options.singleSignOn, ...authSettings },
    queue,
    workers,
    events,
    pool,
    studyPool,
    interactivePool,
    files,
    log,
    monitor: new EventEmitter(),
    disk: () => embedded?.disk(),
    startUpkeep() {
      upkeep ??= embedded && lookAfter(db, embedded, options, closing.signal);
    },
    async close() {
      closing.abort();
      await Promise.all(workers.map((worker) => worker.drain(drainSeconds)));
      await queue.stop({ graceful: false });
      await Promise.all([pool.close(), studyPool.close(), interactivePool.close(), files.close()]);
      await upkeep;
      await storage.close();
    },
  };
}

/** Opens the database, its queue and the solver threads. */
export async function openCore(options: CoreOptions): Promise<Core> {
  const storage = await openStorage(options.location, {
    queryLogger: options.queryLogger,
    reserveMegabytes: options.limits?.diskReserve,
    onPanic(reason) {
      options.log.fatal(
        { reason },
        "The embedded database cannot go on. Mend the cause, and start again: nothing saved is lost",
      );
      process.exit(1);
    },
    onError: (error) => options.log.warn({ err: error }, "A database connection was lost"),
  });
  try {
    return await assemble(storage, options);
  } catch (error) {
    await storage.close();
    throw error;
  }
}
