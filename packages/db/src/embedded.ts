import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { drizzle } from "drizzle-orm/pglite";
import { migrate } from "drizzle-orm/pglite/migrator";
import { fromPglite } from "pg-boss";
import { lockFolder } from "./folder-lock";
import { migrationConfig, refuseNewerDatabase } from "./migrations";
import type { Storage, StorageOptions } from "./storage";

async function openCluster(path: string): Promise<PGlite> {
  if (!existsSync(path)) {
    // Made aside, so that a first start that is killed leaves no half-made database behind.
    const draft = `${path}.draft`;
    await rm(draft, { recursive: true, force: true });
    await (await PGlite.create(draft)).close();
    await rename(draft, path);
  }
  return PGlite.create(path);
}

export async function openEmbedded(folder: string, options: StorageOptions): Promise<Storage> {
  const lock = await lockFolder(folder);
  let pglite: PGlite | undefined;
  const close = async (): Promise<void> => {
    await pglite?.close();
    await lock.release();
  };
  try {
    const client = await openCluster(join(folder, "database"));
    pglite = client;
    const db = drizzle({ client, casing: "snake_case", logger: options.queryLogger });
    await refuseNewerDatabase(db);
    await migrate(db, migrationConfig);
    return {
      db,
      queueConnection: { db: fromPglite(client), backend: "pglite" },
      listen: async (channel, onMessage) => void (await client.listen(channel, onMessage)),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
