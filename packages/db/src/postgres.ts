import { setTimeout as sleep } from "node:timers/promises";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import pg from "pg";
import { migrationConfig, refuseNewerDatabase } from "./migrations";
import { type Storage, StorageError, type StorageOptions } from "./storage";

const MIGRATION_LOCK = 4_807_001;
const RECONNECT_MS = 1000;

async function migrateAlone(connection: pg.ClientConfig): Promise<void> {
  const client = new pg.Client(connection);
  await client.connect().catch((error: NodeJS.ErrnoException) => {
    throw new StorageError(
      `Cannot connect to the database that DATABASE_URL names: ${error.message || error.code}.`,
    );
  });
  try {
    // Processes that start together take turns. The lock ends with the connection.
    await client.query("select pg_advisory_lock($1)", [MIGRATION_LOCK]);
    const db = drizzle({ client });
    await refuseNewerDatabase(db);
    await migrate(db, migrationConfig);
  } finally {
    await client.end();
  }
}

export async function openPostgres(url: string, options: StorageOptions): Promise<Storage> {
  const { onError = () => {}, queryLogger } = options;
  const connection = { connectionString: url, connectionTimeoutMillis: 10_000, keepAlive: true };
  await migrateAlone(connection);
  const pool = new pg.Pool(connection);
  // Unheard, the error of a connection that drops would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", onError));
  const listeners = new Set<pg.Client>();
  let closed = false;

  const listen: Storage["listen"] = async (channel, onMessage, onGap) => {
    const client = new pg.Client(connection);
    client.on("error", onError);
    client.on("notification", ({ payload = "" }) => onMessage(payload));
    await client.connect();
    await client.query(`listen ${client.escapeIdentifier(channel)}`);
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

  return {
    db: drizzle({ client: pool, casing: "snake_case", logger: queryLogger }),
    queueConnection: { connectionString: url, max: 4 },
    listen,
    async close() {
      closed = true;
      await Promise.all([pool.end(), ...[...listeners].map((client) => client.end())]);
    },
  };
}
