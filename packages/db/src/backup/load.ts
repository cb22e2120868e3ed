import { type SQL, sql } from "drizzle-orm";
import { LATEST_LEVEL, migrateTo, tablesAt } from "../migrations";
import { type Database, StorageError } from "../storage";
import { type PendingJob, readEntries, type TableEntry } from "./format";
import { columnsOf } from "./tables";

const BATCH_CHARACTERS = 2 ** 20;

const list = (parts: SQL[]): SQL => sql.join(parts, sql`, `);

/** Rows come in no order that suits their references. Gives the statements that put the keys back, and so check them. */
async function liftForeignKeys(tx: Database, tables: string[]): Promise<SQL[]> {
  const { rows } = await tx.execute(sql`
    select relname as owner, conname as name, pg_get_constraintdef(pg_constraint.oid) as definition
    from pg_constraint join pg_class on pg_class.oid = conrelid
    where contype = 'f' and pg_table_is_visible(conrelid) and relname = any(${sql.param(tables)}::text[])`);
  const restorers: SQL[] = [];
  for (const { owner, name, definition } of rows as Record<"owner" | "name" | "definition", string>[]) {
    const [table, key] = [sql.identifier(owner), sql.identifier(name)];
    await tx.execute(sql`alter table ${table} drop constraint ${key}`);
    restorers.push(sql`alter table ${table} add constraint ${key} ${sql.raw(definition)}`);
  }
  return restorers;
}

interface TableLoader {
  add(row: string): Promise<void>;
  finish(): Promise<void>;
}

async function beginTable(
  tx: Database,
  known: string[],
  { table, columns }: TableEntry,
): Promise<TableLoader> {
  const actual = known.includes(table) ? await columnsOf(tx, table) : [];
  const values = columns.map((name, index) => {
    const column = actual.find((candidate) => candidate.name === name);
    if (!column) throw new StorageError(`The backup holds ${table}.${name}, which its release did not have.`);
    return sql.raw(`(value ->> ${index})::${column.type}`);
  });
  const target = sql`${sql.identifier(table)} (${list(columns.map((name) => sql`${sql.identifier(name)}`))})`;
  let batch = "";
  const flush = async (): Promise<void> => {
    await tx.execute(sql`insert into ${target} overriding system value
      select ${list(values)} from jsonb_array_elements(${`[${batch}]`}::text::jsonb)`);
    batch = "";
  };
  return {
    async add(row) {
      batch += batch ? `,${row}` : row;
      if (batch.length >= BATCH_CHARACTERS) await flush();
    },
    async finish() {
      await flush();
      for (const { name, sequence } of actual.filter((column) => column.sequence)) {
        await tx.execute(sql`select setval(${sequence}::text::regclass, max(${sql.identifier(name)}))
          from ${sql.identifier(table)}`);
      }
    },
  };
}

/** Makes the tables as the backup knew them, fills them and migrates them. Gives the work that was unfinished. */
export async function load(tx: Database, file: string): Promise<PendingJob[]> {
  const jobs: PendingJob[] = [];
  let tables: string[] = [];
  let foreignKeys: SQL[] = [];
  let loader: TableLoader | undefined;
  for await (const entry of readEntries(file)) {
    if (Array.isArray(entry)) {
      await loader?.add(JSON.stringify(entry));
    } else if ("table" in entry) {
      await loader?.finish();
      loader = await beginTable(tx, tables, entry);
    } else if ("queue" in entry) {
      jobs.push(entry);
    } else {
      await migrateTo(tx, entry.level);
      tables = tablesAt(entry.level);
      foreignKeys = await liftForeignKeys(tx, tables);
    }
  }
  await loader?.finish();
  for (const statement of foreignKeys) await tx.execute(statement);
  await migrateTo(tx, LATEST_LEVEL);
  return jobs;
}
