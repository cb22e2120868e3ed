import { sql } from "drizzle-orm";
import { tablesAt } from "../migrations";
import type { Database } from "../storage";

/** Rows that lapse within a day, and mean nothing in a copy. */
export const LEFT_OUT: readonly string[] = ["answers", "attempts", "presences"];

export function coveredTables(level: number): string[] {
  return tablesAt(level).filter((table) => !LEFT_OUT.includes(table));
}

export type Column = {
  name: string;
  type: string;
  /** Set where the column counts by itself. */
  sequence: string | null;
};

export async function columnsOf(db: Database, table: string): Promise<Column[]> {
  const { rows } = await db.execute(sql`
    select attname as name, format_type(atttypid, atttypmod) as type,
      pg_get_serial_sequence(quote_ident(${table}), attname) as sequence
    from pg_attribute
    where attrelid = quote_ident(${table})::regclass and attnum > 0 and not attisdropped and attgenerated = ''
    order by attnum`);
  return rows as Column[];
}
