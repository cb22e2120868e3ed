import { setTimeout as sleep } from "node:timers/promises";
import { drizzle } from "drizzle-orm/node-postgres";
import pg from "pg";
import { IN_USE_LOCK } from "./locks";
import { type Database, type Storage, StorageError, type StorageOptions } from "./storage";

const RECONNECT_MS = 1000;
/** With the one that listens, a process has one connection more. */
export const POOL_SIZE = 10;
const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/;

async function refuseUnreachable(pool: pg.Pool): Promise<void> {
  try {
    await pool.query("select 1");
  } catch (error) {
    await pool.end();
    const { message, code } = error as NodeJS.ErrnoException;
    const advice = UNKNOWN_AUTHORITY.test(code ?? "")
      ? " Name the file of its authority with sslrootcert=FILE."
      : "";
    throw new StorageError(
      `Cannot connect to the database that DATABASE_URL names: ${message || code}.${advice}`,
    );
  }
}

/** A transaction may send statements together, as on PGlite. node-postgres warns if it has to queue them itself. */
function oneAtATime(client: pg.PoolClient): pg.PoolClient {
  let last: Promise<unknown> = Promise.resolve();
  const query = (statement: pg.QueryConfig, values?: unknown[]): Promise<unknown> => {
    const send = (): Promise<unknown> => client.query(statement, values);
    last = last.then(send, send);
    return last;
  };
  // Drizzle calls nothing else.
  return { query } as pg.PoolClient;
}

export async function openPostgres(url: string, options: StorageOptions): Promise<Storage> {
  // node-postgres would read anything else as the name of a database on a host of its own invention.
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new StorageError("DATABASE_URL must have the form postgres://USER:PASSWORD@HOST:PORT/DATABASE.");
  }
  const { onError = () => {}, queryLogger: logger } = options;
  const connection = {
    connectionString: url,
    application_name: "hedgerow",
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
  const pool = new pg.Pool({
    ...connection,
    max: POOL_SIZE,
    // A process that freezes in a transaction must not keep its rows locked for ever.
    // This is a statement, because a pooler refuses it as a start-up parameter.
    onConnect: (client) => client.query("set idle_in_transaction_session_timeout = '60s'"),
  });
  // Unheard, the error of a connection that drops would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", onError));
  await refuseUnreachable(pool);
  const listeners = new Set<pg.Client>();
  let closed = false;

  const listen: Storage["listen"] = async (channel, onMessage, onGap) => {
    const client = new pg.Client(connection);
    client.on("error", onError);
    client.on("notification", ({ payload = "" }) => onMessage(payload));
    await client.connect();
    await client.query(
      `select pg_advisory_lock_shared(${IN_USE_LOCK}); listen ${client.escapeIdentifier(channel)}`,
    );
    if (closed) return client.end();
    listeners.add(client);
    client.once("end", async () => {
      listeners.delete(client);
      while (!closed) {
        try {
          await listen(channel, onMessage, onGap);
          return onGap();
        } catch {
          await sleep(RECONNECT_MS);
        }
      }
    });
  };

  const session: Storage["session"] = async (task) => {
    const client = await pool.connect();
    try {
      return await task(drizzle({ client: oneAtATime(client), casing: "snake_case", logger }));
    } finally {
      client.release();
    }
  };

  const db: Database = drizzle({ client: pool, casing: "snake_case", logger });
  // Drizzle never gives back a connection on which BEGIN fails, so each outage would shrink the pool.
  db.transaction = (task, config) => session((single) => single.transaction(task, config));

  return {
    db,
    queueConnection: { db: { executeSql: (text, values) => pool.query(text, values) } },
    listen,
    session,
    async close() {
      closed = true;
      await Promise.all([pool.end(), ...[...listeners].map((client) => client.end())]);
    },
  };
}
