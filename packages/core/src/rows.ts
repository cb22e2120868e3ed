import { type Database, prepared } from "@hedgerow/db";
import { type Column, eq, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Core } from "./core";

/** What reading needs. Inside a transaction, `db` must be that transaction. */
export type Reader = Pick<Core, "db" | "models">;

export function within({ core }: { core: Reader }, tx: Database): Reader {
  return { db: tx, models: core.models };
}

/**
 * Answers for many keys with one statement, in the keys' order. It checks no permission:
 * its keys must come from rows that the caller has already been allowed to see.
 */
export type Batch<Key, Value, Options = void> = (
  core: Reader,
  keys: readonly Key[],
  options: Options,
) => Promise<Value[]>;

/** For a row that a statement or a foreign key guarantees. */
export function certain<Row>(row: Row | undefined): Row {
  if (row === undefined) throw new Error("A row that must exist is missing.");
  return row;
}

export async function one<Row>(rows: PromiseLike<Row[]>): Promise<Row> {
  return certain((await rows)[0]);
}

/** One parameter however many ids there are. */
export function isAnyOf(column: Column, ids: readonly string[]): SQL {
  return sql`${column} = any(${sql.param([...new Set(ids)])}::text[])`;
}

export function inOrderOf<Row>(keys: readonly string[], rows: Row[], keyOf: (row: Row) => string): Row[] {
  const byKey = new Map(rows.map((row) => [keyOf(row), row]));
  return keys.map((key) => certain(byKey.get(key)));
}

export function groupedBy<Row>(keys: readonly string[], rows: Row[], keyOf: (row: Row) => unknown): Row[][] {
  const groups = new Map<unknown, Row[]>(keys.map((key) => [key, []]));
  for (const row of rows) groups.get(keyOf(row))?.push(row);
  return keys.map((key) => certain(groups.get(key)));
}

/** The rows that have any of some keys in a column. Most requests ask for one key, whose statement is prepared. */
export function rowsBy<Table extends PgTable>(
  table: Table,
  column: PgColumn,
  ...order: PgColumn[]
): (db: Database, keys: readonly string[]) => Promise<Table["$inferSelect"][]> {
  const select = (db: Database, where: SQL) =>
    db
      .select()
      .from(table as PgTable)
      .where(where)
      .orderBy(...order);
  const ofOne = prepared((db) => select(db, eq(column, sql.placeholder("key"))));
  return async (db, keys) =>
    new Set(keys).size === 1 ? ofOne(db, { key: keys[0] }) : select(db, isAnyOf(column, keys));
}

export function byId<Table extends PgTable & { id: PgColumn }>(
  table: Table,
): Batch<string, Table["$inferSelect"]> {
  const find = rowsBy(table, table.id);
  return async ({ db }, ids) => {
    const rows = await find(db, ids);
    return inOrderOf(ids, rows, (row) => row.id as string) as Table["$inferSelect"][];
  };
}
