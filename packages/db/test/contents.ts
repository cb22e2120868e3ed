import { sql } from "drizzle-orm";
import { onTestFinished } from "vitest";
import { freshDatabase } from "../../../apps/api/test/databases";
import { connectStorage } from "../src/open";

/** An empty database that lasts as long as the test. */
export async function temporary(make = freshDatabase) {
  const { location, drop } = await make();
  onTestFinished(drop);
  return location;
}

export async function using(location, task, open = connectStorage) {
  const storage = await open(location);
  try {
    return await task(storage.db, storage);
  } finally {
    await storage.close();
  }
}

export async function tableNames(db, schema = "public") {
  const { rows } = await db.execute(sql`select tablename from pg_tables where schemaname = ${schema}`);
  return rows.map(({ tablename }) => tablename).sort();
}

/** Every row as PostgreSQL prints it, and every foreign key, read without the backup's code. */
export function contentsOf(db) {
  return db.transaction(async (tx) => {
    await tx.execute(sql`set local timezone = 'UTC'`);
    const sorted = async (query) => (await tx.execute(query)).rows.map(({ line }) => line).sort();
    const contents = {};
    for (const table of await tableNames(tx)) {
      contents[table] = await sorted(sql`select stored::text as line from ${sql.identifier(table)} stored`);
    }
    const foreignKeys =
      await sorted(sql`select conname || pg_get_constraintdef(oid) as line from pg_constraint
      where contype = 'f' and connamespace = 'public'::regnamespace`);
    return { ...contents, foreignKeys };
  });
}
