import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sql } from "drizzle-orm";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import { MIGRATION_LOCK } from "./locks";
import { type Database, StorageError } from "./storage";

// The build copies the migrations beside the bundle that holds this file.
const migrationsFolder = fileURLToPath(
  new URL(import.meta.url.endsWith(".ts") ? "../migrations" : "migrations", import.meta.url),
);

const JOURNAL = "drizzle.__drizzle_migrations";

const migrations: MigrationMeta[] = readMigrationFiles({ migrationsFolder });

/** A database's level is the stamp of its last migration, and 0 while it has none. */
export const LEVELS: readonly number[] = migrations.map(({ folderMillis }) => folderMillis);
export const LATEST_LEVEL: number = Math.max(...LEVELS);

/** The tables of the Drizzle schema as it stood at a level. */
export function tablesAt(level: number): string[] {
  if (level === 0) return [];
  const name = `${String(LEVELS.indexOf(level)).padStart(4, "0")}_snapshot.json`;
  const snapshot: { tables: Record<string, { name: string }> } = JSON.parse(
    readFileSync(join(migrationsFolder, "meta", name), "utf8"),
  );
  return Object.values(snapshot.tables).map((table) => table.name);
}

export async function hasTable(db: Database, name: string): Promise<boolean> {
  const { rows } = await db.execute(sql`select 1 where to_regclass(${name}) is not null`);
  return rows.length > 0;
}

/** Refuses a database that is newer than this program. */
export async function readLevel(db: Database): Promise<number> {
  if (!(await hasTable(db, JOURNAL))) return 0;
  const { rows } = await db.execute(sql`select max(created_at) as level from ${sql.raw(JOURNAL)}`);
  const level = Number(rows[0]?.level ?? 0);
  if (level === 0 || LEVELS.includes(level)) return level;
  throw new StorageError(
    "This database was written by a newer release of Hedgerow, and has been left untouched. Upgrade Hedgerow to open it.",
  );
}

/** Takes the migration lock until the transaction ends. */
export async function lockTables(tx: Database): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`);
}

/** Keeps Drizzle's journal. Drizzle's own migrator can neither stop at a level nor join a transaction. */
export async function migrateTo(tx: Database, target: number): Promise<void> {
  await lockTables(tx);
  const level = await readLevel(tx);
  if (!(await hasTable(tx, JOURNAL))) {
    await tx.execute(sql`create schema if not exists drizzle`);
    await tx.execute(
      sql`create table ${sql.raw(JOURNAL)} (id serial primary key, hash text not null, created_at bigint)`,
    );
  }
  for (const { sql: statements, hash, folderMillis } of migrations) {
    if (folderMillis <= level || folderMillis > target) continue;
    for (const statement of statements) await tx.execute(sql.raw(statement));
    await tx.execute(
      sql`insert into ${sql.raw(JOURNAL)} (hash, created_at) values (${hash}, ${folderMillis})`,
    );
  }
}

/** Takes the database back to level 0. */
export async function dropTables(tx: Database): Promise<void> {
  for (const table of tablesAt(await readLevel(tx))) {
    await tx.execute(sql`drop table ${sql.identifier(table)} cascade`);
  }
  await tx.execute(sql`drop table if exists ${sql.raw(JOURNAL)}`);
}
