import { fileURLToPath } from "node:url";
import { sql } from "drizzle-orm";
import { type MigrationConfig, readMigrationFiles } from "drizzle-orm/migrator";
import { type Database, StorageError } from "./storage";

// The build copies the migrations beside the bundle that holds this file.
const folder = new URL(import.meta.url.endsWith(".ts") ? "../migrations" : "migrations", import.meta.url);

export const migrationConfig: MigrationConfig = { migrationsFolder: fileURLToPath(folder) };

/** Drizzle's migrator would pass over migrations that it does not know. */
export async function refuseNewerDatabase(db: Database): Promise<void> {
  const journal = "drizzle.__drizzle_migrations";
  const { rows: found } = await db.execute(sql`select 1 where to_regclass(${journal}) is not null`);
  if (found.length === 0) return;
  const [applied] = await db.select({ newest: sql`max(created_at)`.mapWith(Number) }).from(sql.raw(journal));
  const newestKnown = Math.max(
    ...readMigrationFiles(migrationConfig).map(({ folderMillis }) => folderMillis),
  );
  if ((applied?.newest ?? 0) <= newestKnown) return;
  throw new StorageError(
    "This database was written by a newer release of Hedgerow, and has been left untouched. Upgrade Hedgerow to open it.",
  );
}
