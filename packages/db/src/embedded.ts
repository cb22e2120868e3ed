import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { PGlite } from "@electric-sql/pglite";
import { drizzle } from "drizzle-orm/pglite";
import { fromPglite } from "pg-boss";
import { dump } from "./backup/dump";
import { claimFormat, clusterPath } from "./folder-format";
import { lockFolder } from "./folder-lock";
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
  try {
    await claimFormat(folder);
    const client = await openCluster(clusterPath(folder));
    const db = drizzle({ client, casing: "snake_case", logger: options.queryLogger });
    lock.answerWith((socket) => dump(db, socket));
    return {
      db,
      queueConnection: { db: fromPglite(client), backend: "pglite" },
      listen: async (channel, onMessage) => void (await client.listen(channel, onMessage)),
      session: (task) => task(db),
      async close() {
        await lock.stopAnswering();
        await client.close();
        await lock.release();
      },
    };
  } catch (error) {
    await lock.release();
    throw error;
  }
}
